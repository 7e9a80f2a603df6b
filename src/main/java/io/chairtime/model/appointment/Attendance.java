package io.chairtime.model.appointment;

/** Whether the customer of an appointment has come. */
public enum Attendance {
  EXPECTED,
  ARRIVED,
  NO_SHOW;

  public static Attendance of(Appointment appointment) {
    if (appointment.status() == AppointmentStatus.NO_SHOW) return NO_SHOW;
    return appointment.particulars().arrivedAt() == null ? EXPECTED : ARRIVED;
  }
}
