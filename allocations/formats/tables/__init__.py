"""From rows of text to a draft: where the headings are, what each column holds, and what it says."""
