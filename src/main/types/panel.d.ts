// What only the desk's side panel and waitlist read of the API's answers.

interface Appointment {
  shopId: string;
  quantity: number;
  tax: string;
  undoes?: string | null;
  cancelNote?: string | null;
  cancelReason?: string | null;
  paymentMethod?: string | null;
  tip?: string | null;
}
interface Service {
  category?: string | null;
  maxDurationMinutes?: number | null;
  resourcePools?: string[][];
}
interface Shop {
  taxIncluded: boolean;
}
interface WaitlistEntry {
  id: string;
  status: string;
  serviceId: string;
  stylistId: string | null;
  resourceId: string | null;
  from: string;
  to: string;
  customer: Contact;
  offerId: string | null;
}
