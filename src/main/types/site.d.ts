// What only the customers' pages read of the API's answers.

interface Brand {
  color: string;
  onColor: string;
  textColor: string;
  tint: string;
  logoUrl: string | null;
}
interface PublicCompany {
  name: string;
  slug: string;
  hasHome: boolean;
  brand: Brand;
}
/** One service as a customer wants it. */
interface Choice {
  serviceId: string;
  stylistId?: string;
  durationMinutes?: number;
  quantity?: number;
}
interface PublicShop extends Named {
  slug: string;
  address: string | null;
  phone: string | null;
  latitude: number | null;
  longitude: number | null;
  language: string | null;
  timeZone: string;
  currency: string;
  taxIncluded: boolean;
  maxAdvanceDays: number;
  cancelCutoffMinutes: number;
  rescheduleCutoffMinutes: number;
  keepOnlyDeposit: boolean;
}
interface FoundShop extends PublicShop {
  distanceMeters: number | null;
  hours?: { date: string; open: Stretch[] }[];
  nextOpening?: string | null;
}
interface PublicStylist extends Named {
  about: string | null;
  photoUrl: string | null;
}
interface PublicService extends Named {
  category: string | null;
  description: string | null;
  durationMinutes: number;
  maxDurationMinutes: number | null;
  maxQuantity: number;
  allDay: boolean;
  assignment: string;
  price: string;
  priceUnit: string;
  peakPrices: { price: string }[] | null;
  stylistTerms: { stylistId: string; price: string; durationMinutes: number }[];
}
/** What one shop offers. */
interface Menu {
  shop: PublicShop & { stylists: PublicStylist[]; customFields: CustomField[] };
  services: PublicService[];
}
/** Services that one person has back to back. A basket may have several, told apart by `number`. */
interface Plan {
  number: number;
  isGuest: boolean;
  steps: Choice[];
}
/** A plan with a hold for each step. */
interface Visit extends Plan {
  holds: Hold[];
}
interface PriceLine {
  price: string;
  tax: string;
  deposit: string;
  isFrom?: boolean;
}
interface Hold extends Stretch, PriceLine {
  id: string;
  orderId: string;
  status: string;
  serviceId: string;
  stylistIds: string[];
  quantity: number;
  createdAt: string;
  expiresAt: string;
}
/** A time at which a whole plan fits. */
interface FreeTime extends Stretch {
  price: number;
}
