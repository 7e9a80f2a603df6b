package io.chairtime.model.site;

/**
 * A place, as a point on a sphere of radius 1. In this form the poles and the date line need no
 * special treatment.
 */
public record GlobePoint(double x, double y, double z) {
  private static final double EARTH_RADIUS_METERS = 6_371_008.8;

  /** Takes degrees. */
  public static GlobePoint at(double latitude, double longitude) {
    double north = Math.toRadians(latitude);
    double east = Math.toRadians(longitude);
    return new GlobePoint(
        Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north));
  }

  /** The distance over the Earth's surface. */
  public long metersTo(GlobePoint other) {
    double halfChord = Math.min(1, Math.sqrt(squaredChordTo(other)) / 2);
    return Math.round(2 * Math.asin(halfChord) * EARTH_RADIUS_METERS);
  }

  /** The square of the straight line between two points, which rises with their distance. */
  double squaredChordTo(GlobePoint other) {
    double dx = x - other.x;
    double dy = y - other.y;
    double dz = z - other.z;
    return dx * dx + dy * dy + dz * dz;
  }

  double along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
}
