package org.okunai.format;

/** Input or usage that the user must mend. Commands print it without a stack trace, status 2. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * Words the refusal.
   *
   * @param subject the file, option or setting at fault
   * @param cause what is wrong with it, with no full stop
   * @param remedy a sentence that says what to do
   */
  public BadInputException(Object subject, String cause, String remedy) {
    super(subject + ": " + cause + ". " + remedy);
  }
}
