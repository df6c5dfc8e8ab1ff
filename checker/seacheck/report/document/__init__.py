"""The report as a document, which the site, the HTML file and the PDF all render."""
