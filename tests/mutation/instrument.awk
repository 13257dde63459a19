# Copies the sources of each folder into one file in the current folder, with their mutations in
# place, and lists the mutants in the file `list`.
FNR == 1 {
  name = substr(FILENAME, length(root) + 2)
  split(name, path, "/")
  out = "mutated_" path[2] ".cpp"
  if (name !~ /\.toml$|rule_table/) printf "#include \"tests/mutation/mutant.h\"\n#line 1 \"%s\"\n", FILENAME > out
}

name ~ /\.toml$/ {
  if ($0 ~ /^[a-z0-9-]+ = (\{ (time|periods) = |"[0-9.]+ [mun]s")/ && $1 != "blink") {
    file = name
    sub(/.*\//, "", file)
    printf "%s:%d+\t%s one longer\n%s:%d-\t%s one shorter\n", file, FNR, $1, file, FNR, $1 > list
  }
  next
}

name ~ /rule_table/ {
  if (match($0, /^ *RuleInfo\{Rule::[A-Za-z0-9]+, "[a-z0-9-]+"/)) {
    split($0, words, "\"")
    printf "%s\tthe rule removed\n", words[2] > list
  }
  next
}

# A limit is changed as it is read, and nothing else of the reader is.
name ~ /module_reader/ {
  sub(/return limit;/, "limit.value = mutated_limit(limit.value, *node.source().path, node.source().begin.line); &")
  print > out
  next
}

/^bool Ledger::count\(/ {
  print $0 " if (awake_mutant() == info(rule).id) return false;" > out
  next
}

{
  rest = $0
  line = ""
  while (rest !~ /^ *(\/\/|#|constexpr)/ && match(rest, / (<|<=|>|>=|==|!=|%)( |$)/)) {
    before = line substr(rest, 1, RSTART - 1)
    op = substr(rest, RSTART, RLENGTH)
    rest = substr(rest, RSTART + RLENGTH)
    line = before op
    if (before ~ /\/\// || gsub(/"/, "&", before) % 2 == 1) continue
    line = line " Mutant{" (++count) "} " (op ~ /%/ ? "% " : "<< ")
    code = $0
    sub(/^ +/, "", code)
    printf "%d\t%s:%sin %s\n", count, name, op (op ~ / $/ ? "" : " "), code > list
  }
  print line rest > out
}
