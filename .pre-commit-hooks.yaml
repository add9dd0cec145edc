- id: reliacli-check
  name: reliacli check
  description: Fail when a reliability case misses a requirement
  entry: reliacli check
  # A case also depends on the cases and data that it links, so all are checked when any changes.
  args: [.]
  pass_filenames: false
  files: (?i)\.(ya?ml|csv|tsv|txt|xlsx?|ods)$
  language: python
