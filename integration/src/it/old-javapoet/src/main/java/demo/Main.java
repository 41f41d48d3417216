package demo;

final class Main {
  public static void main(String[] args) {
    System.out.println(SumParser.parse(args[0]));
  }
}
