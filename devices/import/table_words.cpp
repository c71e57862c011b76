#include "devices/import/table_words.h"

#include "core/error.h"
#include "core/input/typed_input.h"

#include <QRegularExpression>

namespace ferrule {

namespace {

/// Lower case, without spaces and punctuation.
QString squeezed(const QString& word) {
    static const QRegularExpression noise(R"([\s_\-./:*#'"、()\[\]【】])");
    return normalised(word).toLower().remove(noise);
}

/// The value of the first pattern that matches the whole word.
template <typename Meaning>
class Vocabulary {
public:
    Vocabulary(std::initializer_list<std::pair<const char*, Meaning>> entries) {
        for (const auto& [pattern, meaning] : entries)
            m_entries.append(
                {QRegularExpression(QRegularExpression::anchoredPattern(QString::fromUtf8(pattern))), meaning});
    }

    std::optional<Meaning> operator()(const QString& word) const {
        constexpr qsizetype longestWord = 200;
        const QString key = squeezed(word.left(longestWord));
        for (const auto& [pattern, meaning] : m_entries) {
            if (pattern.match(key).hasMatch())
                return meaning;
        }
        return std::nullopt;
    }

private:
    QList<std::pair<QRegularExpression, Meaning>> m_entries;
};

} // namespace

QStringList tableFieldIds() {
    return {"address", "plc",    "name",  "table", "access",    "type", "unit",
            "scale",   "offset", "count", "order", "functions", "note"};
}

Text tableFieldName(TableField field) {
    return QList{Text::tr("Address"), Text::tr("PLC address"), Text::tr("Name"),       Text::tr("Table"),
                 Text::tr("Access"),  Text::tr("Data type"),   Text::tr("Unit"),       Text::tr("Scale"),
                 Text::tr("Offset"),  Text::tr("Count"),       Text::tr("Byte order"), Text::tr("Function codes"),
                 Text::tr("Note")}
        .at(static_cast<int>(field));
}

std::optional<TableField> fieldOfHeading(const QString& heading) {
    using enum TableField;
    static const Vocabulary<TableField> words{
        {"(plc|组态|modicon)(或组态)?(地址|address|addr)?.{0,8}|(地址|address|addr)plc", PlcAddress},
        {"(modbus|寄存器|协议|起始|通讯|通信|十六进制|十进制|16进制|10进制|hex|dec|wire|register|reg|start|data)*(地址|"
         "address|addr)"
         "(十六进制|十进制|16进制|10进制|hex|dec|decimal|hexadecimal|h|wire|0based)?|寄存器|寄存器号|register|reg|"
         "registerno|registernumber",
         Address},
        {"(寄存器|参数|变量|信号|点位|数据|输入|输出)?(名称|名|功能|内容|定义|通道)|参数|变量|功能描述|功能说明|"
         "(register|parameter|point|signal|tag|variable)?name|parameter|point|tag|label|signal|channel|variable|"
         "function",
         Name},
        {"(寄存器|元件|对象)?种类|(寄存器|元件|对象)类型|(数据|存储)?区|区域|table|(register|reg|object|modbus)type|"
         "area|kind",
         Table},
        {"读写(状态|属性|权限|类型)?|状态|属性|权限|访问(权限|类型)?|操作|access(type|mode)?|rw|readwrite|permissions?|"
         "mode",
         Access},
        {"(数据|数值)?(类型|格式)|(data|value)?(type|format)", Type},
        {"(工程)?单位|(eng|engineering)?units?|uom", Unit},
        {"倍率|系数|比例(系数|因子)?|缩放(系数|比例)?|分辨率|scale(factor)?|scaling|factor|multiplier|gain|resolution",
         Scale},
        {"偏移量?|offset", Offset},
        {"(寄存器)?(个数|数量|长度)|字数|字长|count|length|size|words|registers|quantity|qty", Count},
        {"字节(序|顺序)|字序|(byte|word)?order|endian(ness)?", Order},
        {"(支持的?)?功能码|functioncodes?|functions|fc", Functions},
        {"(取值|数据|数值)?范围|说明|描述|备注|含义|description|desc|notes?|comments?|remarks?|range", Note}};
    return words(heading);
}

std::optional<Table> tableOfWord(const QString& word) {
    static const Vocabulary<Table> words{
        {"线圈(状态|寄存器)?|coils?(status)?|0x|0区|do", Table::Coil},
        {"离散量?输入(寄存器)?|离散量|输入状态|discretes?(inputs?)?|inputstatus|1x|1区|di", Table::Discrete},
        {"保持(寄存器)?|holding(registers?|reg)?|hr|4x|4区", Table::Holding},
        {"输入寄存器|input(registers?|reg)?|ir|3x|3区", Table::Input}};
    return words(word);
}

std::optional<bool> accessOfWord(const QString& word) {
    static const Vocabulary<bool> words{
        {"只读|仅读|可?读|r|ro|read(only)?", false},
        {"可?读,?可?写|只写|可?写|rw|wr|w|wo|read(and|,)?write|write(only)?|writable", true}};
    return words(word);
}

std::optional<DataType> typeOfWord(const QString& word) {
    using enum DataType;
    static const QRegularExpression order("abcd|cdab|badc|dcba", QRegularExpression::CaseInsensitiveOption);
    static const Vocabulary<DataType> words{
        {"bool(ean)?|bit|位|布尔型?|开关量", Bool},
        {"u8|uint8t?|byte|8位无符号.*|无符号8位.*", U8},
        {"[is]8|int8t?|8位有符号.*|有符号8位.*", I8},
        {"u32|uint32t?|dword|udint|ulong|unsigned(long|32|int32)|32(位无符号|bitunsigned).*|无符号(32位.*|长整[型数形]"
         ")",
         U32},
        {"[is]32|s?int32t?|dint|long|signed(long|32|int32)|32(位有符号|位整|bitsigned).*|有符号32位.*|(有符号)?长整["
         "型数形]",
         I32},
        {"u64|uint64t?|ulint|64位无符号.*|无符号64位.*", U64},
        {"[is]64|int64t?|lint|64位有符号.*|有符号64位.*", I64},
        {"f64|float64|double|lreal|双精度.*|64位浮点.*", F64},
        {"f32|float(32)?|real|single|ieee754|(32位|单精度)*浮点[数型]?(32位)?|32bitfloat", F32},
        {"u16|uint(16)?t?|word|ushort|unsigned(short|int|16|int16)?|16(位无符号|bitunsigned).*|无符号(16位.*|短?整["
         "型数形])?|正整数",
         U16},
        {"[is]16|s?int(16)?t?|integer|short|signed(short|int|16|int16)?|16(位有符号|位整|bitsigned).*|有符号(16位.*|短?"
         "整[型数形])?|整[型数形]",
         I16},
        {"text|str(ing)?\\d*|ascii|char\\d*|字符串?", Text}};
    return words(normalised(word).remove(order));
}

std::optional<DataType> typeInRemark(const QString& remark) {
    static const Vocabulary<DataType> words{{".*(浮点|float).*", DataType::F32}, {".*(有符号|补码).*", DataType::I16}};
    return words(remark);
}

std::optional<ByteOrder> orderOfWord(const QString& word) {
    using enum ByteOrder;
    static const Vocabulary<ByteOrder> words{{".*abcd|big(endian)?|bebe|be|大端|高字在前", ABCD},
                                             {".*cdab|bele|wordswap(ped)?|低字在前", CDAB},
                                             {".*badc|lebe|byteswap(ped)?", BADC},
                                             {".*dcba|little(endian)?|lele|le|小端", DCBA}};
    return words(word);
}

double scaleOfWord(const QString& word) {
    static const QRegularExpression division("^(1\\s*/|/|÷)\\s*");
    static const QRegularExpression multiplication("^[xX×*]\\s*|\\s*[xX×倍]$");
    QString text = normalised(word);
    const bool divides = division.match(text).hasMatch();
    const double number = parseNumber(text.remove(division).remove(multiplication));
    if (number == 0)
        throw Error(Text::tr("A scale cannot be 0."));
    return divides ? 1 / number : number;
}

QList<int> functionsInCell(const QString& cell) {
    static const QRegularExpression code("(0x)?([0-9a-f]{1,2})(h)?");
    QList<int> functions;
    for (const QRegularExpressionMatch& match : code.globalMatch(normalised(cell).toLower().remove("fc"))) {
        // There is no function 10 in decimal.
        const bool isHex = match.hasCaptured(1) || match.hasCaptured(3) || match.captured(2) == "10" ||
                           match.captured(2).endsWith('f');
        const int function = match.captured(2).toInt(nullptr, isHex ? 16 : 10);
        if (QList{1, 2, 3, 4, 5, 6, 15, 16}.contains(function))
            functions << function;
    }
    return functions;
}

bool isBlankCell(const QString& cell) {
    return QStringList{"", "—", "na", "none", "null", "无", "\\"}.contains(squeezed(cell));
}

} // namespace ferrule
