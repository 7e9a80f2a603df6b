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
