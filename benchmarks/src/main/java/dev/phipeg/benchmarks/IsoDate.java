package dev.phipeg.benchmarks;

import dev.phipeg.Rule;

@Rule("year:[0-9]{4} '-' month:[0-9]{2} '-' day:[0-9]{2}")
record IsoDate(int year, int month, int day) {}
