#include "security/key_file.h"

#include <csv.h>
#include <fmt/format.h>

#include "core/limits.h"
#include "core/text.h"
#include "core/text_file.h"

namespace nasverdict::security {
namespace {

using Row = std::vector<std::string>;

enum Column : uint8_t { imsi, k, op, opc, algorithm, kasme, op_type, kamf, home_network_key, column_count };
using Layout = std::array<std::optional<size_t>, column_count>;

// A SUCI names its key by one octet.
constexpr size_t max_home_network_keys = 256;

// srsRAN: name, algorithm, IMSI, key, "op" or "opc", its value, AMF, SQN, ...
constexpr Layout srsran_layout{2, 3, 5, std::nullopt, 1, std::nullopt, 4, std::nullopt, std::nullopt};

const std::vector<std::string>& column_names() {
  static const std::vector<std::string> names{
      "imsi", "k", "op", "opc", "algorithm", "kasme", "op_type", "kamf", "home_network_key"};
  return names;
}

Row cells_of(std::string_view line, char separator) {
  csv_parser parser{};
  csv_init(&parser, 0);
  const std::unique_ptr<csv_parser, decltype(&csv_free)> owner(&parser, csv_free);
  csv_set_delim(&parser, static_cast<unsigned char>(separator));
  csv_set_space_func(&parser, [](unsigned char c) { return c == ' ' ? 1 : 0; });
  const auto on_cell = [](void* text, size_t size, void* row) {
    static_cast<Row*>(row)->emplace_back(trimmed({static_cast<const char*>(text), size}));
  };
  Row row;
  csv_parse(&parser, line.data(), line.size(), on_cell, nullptr, &row);
  csv_fini(&parser, on_cell, nullptr, &row);
  return row;
}

/// Without what people and spreadsheets put around and between digits.
std::string bare(std::string_view cell) {
  std::string text = lower_case(cell);
  std::erase_if(text, [](char c) {
    return c == ' ' || c == '\t' || c == ':' || c == '-' || c == '_' || c == '\'' || c == '"' || c == '=';
  });
  if (text.starts_with("0x")) text.erase(0, 2);
  return text;
}

std::optional<Layout> header_layout(const Row& row) {
  const std::map<std::string, Column> other_names{{"ki", k},
                                                  {"key", k},
                                                  {"algo", algorithm},
                                                  {"auth", algorithm},
                                                  {"op/opc", op},
                                                  {"supi", imsi},
                                                  {"hnkey", home_network_key},
                                                  {"hnetkey", home_network_key},
                                                  {"hnprivatekey", home_network_key},
                                                  {"homenetworkprivatekey", home_network_key}};
  Layout layout;
  for (size_t cell = 0; cell < row.size(); ++cell) {
    const std::string name = bare(row[cell]);
    for (size_t column = 0; column < column_count; ++column) {
      if (name == bare(column_names()[column])) layout[column] = cell;
    }
    if (const auto other = other_names.find(name); other != other_names.end() && !layout[other->second]) {
      layout[other->second] = cell;
    }
  }
  return layout[k] || layout[kasme] || layout[kamf] || layout[home_network_key] ? std::optional(layout) : std::nullopt;
}

bool is_srsran_row(const Row& row) {
  return row.size() >= 6 && (bare(row[1]) == "mil" || bare(row[1]) == "xor") && bare(row[4]).starts_with("op");
}

class Parser {
 public:
  explicit Parser(const std::string& file_name) : file_name_(file_name) {}

  KeyStore parse(std::string_view text) {
    for (size_t start = 0; start < text.size();) {
      const size_t end = std::min(text.find('\n', start), text.size());
      ++line_;
      read_line(text.substr(start, end - start));
      start = end + 1;
    }
    if (!layout_) {
      throw Error(
          fmt::format("{}:{}: no header that names a 'k' or 'kasme' column{}; the columns are imsi, k, op, opc, "
                      "algorithm, kasme, kamf and home_network_key",
                      file_name_, std::max<size_t>(first_text_line_, 1), hint_));
    }
    if (store_.empty() && store_.home_network_keys().empty()) fail("no keys after the header");
    return std::move(store_);
  }

 private:
  [[noreturn]] void fail(std::string_view what) const {
    throw Error(fmt::format("{}:{}: {}", file_name_, line_, what));
  }

  void read_line(std::string_view line) {
    if (trimmed(line).empty() || trimmed(line).starts_with('#')) return;
    if (!layout_ && !find_layout(line)) return;
    row_ = cells_of(line, separator_);
    if (std::all_of(row_.begin(), row_.end(), [](const std::string& cell) { return cell.empty(); })) return;
    if (cell(k).size() < 32 && header_layout(row_)) return;  // Files that were joined repeat their header.
    read_row();
  }

  /// Skips titles until a line shows the layout. True if that line also holds keys.
  bool find_layout(std::string_view line) {
    for (const char separator : {',', ';', '\t', '|'}) {
      const Row row = cells_of(line, separator);
      separator_ = separator;
      layout_ = is_srsran_row(row) ? srsran_layout : header_layout(row);
      if (layout_) {
        header_ = is_srsran_row(row) ? Row{} : row;
        return header_.empty();
      }
      if (row.size() < 2 || first_text_line_ != 0) continue;
      first_text_line_ = line_;
      hint_ = misspelt_column(row);
    }
    return false;
  }

  /// Only short words are quoted, never what could be a key.
  static std::string misspelt_column(const Row& header) {
    for (const std::string& cell : header) {
      const std::string name = bare(cell);
      const bool word = !name.empty() && name.size() < 12 && name.find_first_of("0123456789") == std::string::npos;
      if (!word || std::ranges::any_of(column_names(), [&](const auto& known) { return bare(known) == name; }))
        continue;
      return fmt::format(" (unknown column '{}'{})", cell, nearest_hint(name, column_names()));
    }
    return "";
  }

  std::string cell(Column column) const {
    const std::optional<size_t> index = layout_ ? (*layout_)[column] : std::nullopt;
    return index && *index < row_.size() ? bare(row_[*index]) : "";
  }

  template <typename Key>
  std::optional<Key> key(Column column) const {
    const std::string text = cell(column);
    if (text.empty()) return std::nullopt;
    Key value{};
    const std::optional<Buffer> octets = parse_hex(text);
    if (!octets || octets->size() != value.size()) {
      fail(fmt::format("'{}' must be {} hexadecimal digits, but has {} characters{}", column_names()[column],
                       value.size() * 2, text.size(),
                       text.find("e+") != std::string::npos ? "; a spreadsheet has turned it into a number" : ""));
    }
    std::copy(octets->begin(), octets->end(), value.begin());
    return value;
  }

  Imsi read_imsi() const {
    std::string digits = cell(imsi);
    if (digits.starts_with("imsi")) digits.erase(0, 4);  // A 5G core writes a SUPI as "imsi-00101...".
    if (digits.empty()) return Imsi::none;
    constexpr std::string_view remedy = "; format the column as text and enter it again";
    if (digits.find_first_not_of("0123456789.,e+") == std::string::npos &&
        digits.find_first_of(".,e") != std::string::npos) {
      fail(fmt::format("a spreadsheet has turned the IMSI into a number and may have lost digits{}", remedy));
    }
    const Imsi value = make_imsi(digits);
    if (value == Imsi::none) fail("the IMSI must be 6 to 15 decimal digits");
    // No country code starts with 1, but a test IMSI 001... does once its zeros are gone.
    if (digits.size() < 15 && digits[0] == '1') {
      fail(fmt::format("the IMSI has {} digits: a spreadsheet has probably dropped its leading zeros{}", digits.size(),
                       remedy));
    }
    return value;
  }

  void read_row() {
    const Imsi owner = read_imsi();
    const std::optional<Key128> secret = key<Key128>(k);
    bool has_key = secret.has_value();
    for (const Column column : {kasme, kamf, home_network_key}) {
      const std::optional<Key256> given = key<Key256>(column);
      if (!given) continue;
      has_key = true;
      column == home_network_key ? store_.add_home_network_key(*given) : store_.add(owner, *given);
    }
    if (store_.home_network_keys().size() > max_home_network_keys) fail("more than 256 home network keys");
    if (!has_key) fail("the row has none of 'k', 'kasme', 'kamf' and 'home_network_key'");
    if (!secret) return;

    const std::string name = cell(algorithm);
    if (!name.empty() && name != "xor" && name != "mil" && name != "milenage") {
      fail("unknown algorithm" + nearest_hint(name, {"milenage", "xor"}));
    }
    Usim usim{*secret, {}, true, name == "xor"};
    if (!usim.test_algorithm) {
      const std::optional<Key128> given_opc = key<Key128>(opc);
      const std::optional<Key128> given = given_opc ? given_opc : key<Key128>(op);
      if (!given)
        fail("Milenage needs 'op' or 'opc'; for a test USIM set 'algorithm' to xor" + misspelt_column(header_));
      usim.op = *given;
      usim.op_is_opc = given_opc || cell(op_type) == "opc";
    }
    store_.add(owner, usim);
  }

  const std::string& file_name_;
  size_t line_ = 0;
  size_t first_text_line_ = 0;
  std::string hint_;
  char separator_ = ',';
  std::optional<Layout> layout_;
  Row header_;
  Row row_;
  KeyStore store_;
};

}  // namespace

KeyStore parse_keys(std::string_view text, const std::string& file_name) { return Parser(file_name).parse(text); }

KeyStore read_key_file(const std::filesystem::path& path) {
  return parse_keys(read_text_file(path, limits::key_file), path.string());
}

}  // namespace nasverdict::security
