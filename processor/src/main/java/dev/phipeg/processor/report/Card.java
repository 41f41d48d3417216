package dev.phipeg.processor.report;

/** A section about the whole grammar, above those of its rules. */
record Card(String id, String title, String bodyHtml) {
  String html() {
    return Html.section(id, Html.tag("h2", Html.text(title)) + bodyHtml);
  }

  String indexEntry() {
    return Html.tag("li", Html.link(id, Html.text(title)));
  }
}
