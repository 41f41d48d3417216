package demo;

public class Main {
  private Main() {}

  public static int firstMonth(String text) {
    return PeriodParser.parse(text).from().month();
  }
}
