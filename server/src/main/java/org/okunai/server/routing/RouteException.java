package org.okunai.server.routing;

/** A route request that cannot be answered. Its message is fit to show to whoever asked. */
public final class RouteException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final String type;

  private RouteException(int status, String type, String detail) {
    super(detail, null, false, false);
    this.status = status;
    this.type = type;
  }

  static RouteException badRequest(String detail) {
    return new RouteException(400, "bad-request", detail);
  }

  static RouteException notFound(String detail) {
    return new RouteException(404, "not-found", detail);
  }

  static RouteException noRoute(String detail) {
    return new RouteException(404, "no-route", detail);
  }

  /** The HTTP status. */
  public int status() {
    return status;
  }

  /** The last part of the problem's type. */
  public String type() {
    return type;
  }
}
