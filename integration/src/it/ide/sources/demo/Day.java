package demo;

import dev.phipeg.Token;

@Token("month:[0-9]{2} '-' day:[0-9]{2}")
public record Day(int month, int day) {}
