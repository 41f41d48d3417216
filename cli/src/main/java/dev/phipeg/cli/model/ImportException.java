package dev.phipeg.cli.model;

/** The grammar cannot be used. The message says why and where, and is meant for the user. */
public final class ImportException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ImportException(String message) {
    super(message);
  }

  public ImportException(Place place, String problem) {
    this(place.describe("error: " + problem));
  }
}
