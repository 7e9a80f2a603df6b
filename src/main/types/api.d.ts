// The parts of the API's answers that the pages read. /openapi.json has the whole.

interface Stretch {
  start: string;
  end: string;
  label?: string | null;
}
interface Named {
  id: string;
  name: string;
}
interface Contact {
  name: string;
  email?: string | null;
  phone?: string | null;
}
interface Customer extends Contact {
  id: string;
  notes?: string | null;
  barred?: boolean;
  language?: string | null;
}
interface CustomerSummary {
  id: string;
  visits: number;
  noShows: number;
  cancellations: number;
  firstStart: string | null;
  lastVisit: string | null;
  hasNotes: boolean;
  barred: boolean;
}
interface Opening extends Stretch {
  stylistIds: string[];
  price: string;
  currency: string;
}
interface Service extends Named {
  durationMinutes: number;
  price: string;
  priceUnit: string;
  allDay: boolean;
  assignment: string;
  stylistIds: string[];
  processing?: { afterMinutes: number; minutes: number }[];
  bufferBeforeMinutes?: number;
  bufferAfterMinutes?: number;
  variations?: {
    stylistId?: string | null;
    durationMinutes?: number | null;
    price?: string | null;
  }[];
}
interface CustomField {
  key: string;
  label: string;
  type: string;
  required: boolean;
  options: string[];
}
interface ShopFront extends Named {
  timeZone: string;
  currency: string;
  address?: string | null;
  stylists: Named[];
  customFields: CustomField[];
}
interface Shop extends Named {
  slug: string;
  timeZone: string;
  currency: string;
  slotMinutes: number;
}
interface Appointment extends Opening {
  id: string;
  orderId: string;
  serviceId: string;
  resourceIds: string[];
  status: string;
  createdAt: string;
  expiresAt: string | null;
  trackingUrl: string;
  customer: Customer | null;
  steps: string[];
  freedAt?: string | null;
  seriesId?: string | null;
  serviceName?: string | null;
  guestName?: string | null;
  allDay: boolean;
  notes?: string | null;
  attendanceConfirmedAt?: string | null;
  arrivedAt?: string | null;
  paymentStatus?: string;
  deposit: string;
  paidOnline?: string | null;
  refunded?: string;
  refundDue?: string;
  refundable?: string;
  customFields?: Record<string, unknown>;
}
interface Tracking extends Stretch {
  status: string;
  shop: string;
  shopSlug: string;
  address: string | null;
  service: string;
  stylists: string[];
  timeZone: string;
  price: string;
  currency: string;
  expiresAt: string | null;
  paymentStatus: string;
  canPay: boolean;
  serviceId: string;
  stylistIds: string[];
  quantity?: number;
  guestName?: string | null;
  phone?: string | null;
  language?: string | null;
  company?: PublicCompany;
  canCancel: boolean;
  canReschedule: boolean;
}
interface DayColumn {
  id: string;
  free: Stretch[];
  shifts: Stretch[];
  breaks: Stretch[];
  blocked: Stretch[];
  held: Stretch[];
}
interface DaySheet {
  date: string;
  stylists: DayColumn[];
  resources: DayColumn[];
}
type WeeklyShifts = Record<string, Stretch[] | undefined>;
interface Rotation {
  from: string;
  weeks: WeeklyShifts[];
}
interface Schedule {
  weekly: WeeklyShifts;
  rotation?: Rotation | null;
  breaks?: (Stretch & { days: string[] })[];
  overrides?: Record<string, Stretch[]>;
}
interface DayFigures {
  date: string;
  appointments: number;
  noShows: number;
  bookedMinutes: number;
  workingMinutes: number;
  revenue: string;
}
interface Profile {
  account: Named & { email: string };
  role: string;
  stylistId: string | null;
  csrfToken: string;
  companies: Named[];
}
interface Tally {
  rows: number;
  added: number;
  known: number;
  refused: number;
  dryRun?: boolean;
  notes?: string[];
  faults?: { line: number; detail: string }[];
}

/** What every section of the front desk can read with `useDesk`. */
interface Desk {
  me: Profile;
  /** Missing while the company has no shop, and then only sections that need none are shown. */
  shop: Shop;
  shops: Shop[];
  stylists: Named[];
  resources: Named[];
  services: Service[];
  /** Rises whenever the shop's appointments or hours change, at this desk or anywhere else. */
  revision: number;
  /** Raises `revision` without waiting for the event of a change that was made here. */
  changed(): void;
  /** Reads the shops, the team and the services again. */
  reloadCatalog(): void;
}
interface ListPage<Item> {
  items: Item[];
  nextCursor?: string | null;
}

type Json = Record<string, any>;
type View = import("preact").ComponentChildren;

interface Window {
  Stripe?: (key: string, options: Json) => any;
  BookNow: {
    open(options?: { shop?: string }): void;
    openModify(options: { trackingNumber: string }): void;
  };
}
