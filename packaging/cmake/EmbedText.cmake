# Writes OUTPUT, a source file in which timbrel::FUNCTION() returns the text of INPUT.
file(READ "${INPUT}" text)
file(WRITE "${OUTPUT}" "#include <string_view>
namespace timbrel {
std::string_view ${FUNCTION}()
{
    static constexpr char text[] = R\"embedded(${text})embedded\";
    return {text, sizeof text - 1};
}
}
")
