# cmake -DOUTPUT=x.cpp -DHEADER=h -DFUNCTION=ns::f -DBASE=dir -DFILES=a,b -P embed.cmake
# Defines a function that returns the names and texts of the files.
string(REPLACE "," ";" FILES "${FILES}")
set(entries "")
foreach(name IN LISTS FILES)
  file(READ "${BASE}/${name}" text)
  string(APPEND entries "      {\"${name}\", R\"embedded(${text})embedded\"sv},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"${HEADER}\"

std::span<const std::pair<std::string_view, std::string_view>> ${FUNCTION}() {
  using namespace std::string_view_literals;
  static constexpr std::pair<std::string_view, std::string_view> files[] = {
${entries}  };
  return files;
}
")
