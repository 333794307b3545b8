// A build tool: defines what tables.hpp declares, from ICU, so that no other program has to link ICU.
#include <unicode/uchar.h>
#include <unicode/uniset.h>
#include <unicode/uscript.h>

#include <cstddef>
#include <exception>
#include <fstream>
#include <iostream>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

icu::UnicodeSet set_of(const std::string& pattern) {
  UErrorCode status = U_ZERO_ERROR;
  icu::UnicodeSet set(icu::UnicodeString::fromUTF8(pattern), status);
  if (U_FAILURE(status) != 0) throw std::runtime_error("ICU cannot read " + pattern + ": " + u_errorName(status));
  return set;
}

void write_ranges(std::ostream& out, const std::string& name, const icu::UnicodeSet& set) {
  out << "constexpr CharacterRange " << name << "[] = {\n";
  for (int i = 0; i < set.getRangeCount(); ++i)
    out << '{' << set.getRangeStart(i) << ',' << set.getRangeEnd(i) << "},\n";
  out << "};\n";
}

void write_function(std::ostream& out, const std::string& name, const std::string& pattern) {
  write_ranges(out, name, set_of(pattern));
  out << "CharacterRanges " << name << "_ranges() { return " << name << "; }\n";
}

void write_identifiers(std::ostream& out) {
  write_function(out, "xid_start", "[:XID_Start:]");
  write_function(out, "xid_continue", "[:XID_Continue:]");
}

// Terminals show the soft hyphen, and join Hangul vowels and final consonants to the syllable before them.
void write_widths(std::ostream& out) {
  write_function(out, "zero_width", R"([[:Mn:][:Me:][:Cf:][:hst=V:][:hst=T:]-[\u00AD]])");
  write_function(out, "wide", "[[:ea=W:][:ea=F:]]");
}

// RE2's names, and the two for identifiers. In RE2, no category has the unassigned code points.
std::map<std::string, icu::UnicodeSet> named_classes() {
  std::map<std::string, icu::UnicodeSet> classes = {
      {"Any", set_of("[:Any:]")}, {"XID_Start", set_of("[:XID_Start:]")}, {"XID_Continue", set_of("[:XID_Continue:]")}};
  for (int category = U_UNASSIGNED + 1; category <= u_getIntPropertyMaxValue(UCHAR_GENERAL_CATEGORY); ++category) {
    const std::string name = u_getPropertyValueName(UCHAR_GENERAL_CATEGORY, category, U_SHORT_PROPERTY_NAME);
    classes[name] = set_of("[:gc=" + name + ":]");
    classes[name.substr(0, 1)].addAll(classes[name]);
  }
  for (int script = 0; script <= u_getIntPropertyMaxValue(UCHAR_SCRIPT); ++script) {
    const char* name = uscript_getName(static_cast<UScriptCode>(script));
    if (name == nullptr || script == USCRIPT_UNKNOWN) continue;
    const icu::UnicodeSet set = set_of(std::string("[:sc=") + name + ":]");
    if (set.getRangeCount() > 0) classes[name] = set;
  }
  return classes;
}

void write_case_links(std::ostream& out) {
  std::map<UChar32, std::vector<UChar32>> rings;
  for (UChar32 character = 0; character <= UCHAR_MAX_VALUE; ++character) {
    const UChar32 folded = u_foldCase(character, U_FOLD_CASE_DEFAULT);
    if (folded != character) rings.try_emplace(folded, 1, folded).first->second.push_back(character);
  }
  std::map<UChar32, UChar32> links;
  for (const auto& [folded, ring] : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) links[ring[i]] = ring[(i + 1) % ring.size()];
  }
  out << "constexpr CaseLink links[] = {\n";
  for (const auto& [character, next] : links) out << '{' << character << ',' << next << "},\n";
  out << "};\nstd::span<const CaseLink> case_links() { return links; }\n";
}

void write_pattern_tables(std::ostream& out) {
  const auto classes = named_classes();
  for (const auto& [name, set] : classes) write_ranges(out, "class_" + name, set);
  out << "constexpr NamedClass classes[] = {\n";
  for (const auto& [name, set] : classes) out << "{\"" << name << "\", class_" << name << "},\n";
  out << "};\nstd::span<const NamedClass> unicode_classes() { return classes; }\n";
  write_case_links(out);
}

void write_file(const std::string& path, void (*write_body)(std::ostream&)) {
  std::ofstream out(path);
  out << "// Generated from Unicode " U_UNICODE_VERSION ".\n// NOLINTBEGIN\n#include \"lamb/unicode/tables.hpp\"\n"
      << "namespace modelcc::lamb::detail {\n";
  write_body(out);
  out << "}\n// NOLINTEND\n";
  if (!out.flush()) throw std::runtime_error("cannot write " + path);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 4) throw std::runtime_error("expected the files to write for identifiers, widths and patterns");
    write_file(argv[1], write_identifiers);
    write_file(argv[2], write_widths);
    write_file(argv[3], write_pattern_tables);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}
