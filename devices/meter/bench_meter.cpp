#include "devices/meter/bench_meter.h"

#include <QRegularExpression>

namespace ferrule {

namespace {

constexpr auto longestIdentification = 1500ms;
/// A slow meter that changes its range takes about two seconds.
constexpr auto longestReading = 5s;

Error silentMeter() {
    return Error(Text::tr("The meter does not answer. Check its cable and its interface settings."), Error::Kind::Bus);
}

Error meterFault(const Text& cause) {
    return Error(cause, Error::Kind::CheckFailed);
}

} // namespace

BenchMeter::BenchMeter(const MeterAddress& address, const QString& dataFolder, const Job& job) : m_link(address, job) {
    // On RS-232, also behind a serial server, some meters heed nothing until they are told that they are remote.
    auto answer = address.endpoint.isSerial() ? std::nullopt : m_link.ask("*IDN?", longestIdentification, job);
    if (!answer) {
        m_link.send("SYST:REM");
        m_commands.local << "SYST:LOC";
        answer = m_link.ask("*IDN?", 2 * longestIdentification, job);
    }
    if (!answer)
        throw silentMeter();
    QStringList fields = answer->split(',');
    for (QString& field : fields)
        field = field.trimmed();
    if (fields.size() < 2 || fields[1].isEmpty())
        throw meterFault(Text::tr("The meter answers “%1”, which is not a maker and model. Check its baud rate.")
                             .arg(answer->left(60)));
    // A meter that has no serial number to tell gives 0.
    m_instrument = {.name = fields[0] + ' ' + fields[1],
                    .serialNumber = fields.value(2) == "0" ? QString() : fields.value(2),
                    .identity = fields.mid(0, 3).join(',')};
    const QStringList local = m_commands.local;
    m_commands = MeterCommands::forModel(fields[1], dataFolder);
    if (m_commands.local.isEmpty())
        m_commands.local = local;
    for (const QString& command : std::as_const(m_commands.remote))
        m_link.send(command);
}

BenchMeter::~BenchMeter() {
    try {
        for (const QString& command : std::as_const(m_commands.local))
            m_link.send(command);
    } catch (const Error&) {
        // Its own Local key does the same.
    }
}

QString BenchMeter::ask(const QString& query, const Job& job) {
    const auto answer = m_link.ask(query, longestReading, job);
    if (!answer)
        throw silentMeter();
    return *answer;
}

void BenchMeter::select(const QString& unit, const Job& job) {
    if (!m_commands.functions.contains(unit))
        throw Error(Text::tr("Ferrule cannot measure %1 with the %2.").arg(unit, m_instrument.name));
    m_unit = unit;
    for (const QString& command : std::as_const(m_commands.functions[unit].select))
        m_link.send(command);
    requireFunction(job);
}

void BenchMeter::requireFunction(const Job& job) {
    static const QRegularExpression quotesAndRange(R"(["']|\s+[-+\d].*)");
    const QString function = ask(m_commands.askFunction, job).remove(quotesAndRange).trimmed();
    if (!m_commands.functions[m_unit].answers.contains(function, Qt::CaseInsensitive))
        throw meterFault((m_unit == "V" ? Text::tr("The meter is set to “%1”. Switch it to DC voltage.")
                                        : Text::tr("The meter is set to “%1”. Switch it to DC current."))
                             .arg(function.left(60)));
}

double BenchMeter::read(const Job& job) {
    return parseMeterReading(ask(m_commands.functions[m_unit].read, job), m_unit);
}

double parseMeterReading(const QString& answer, const QString& unit) {
    static const QRegularExpression form(R"(^([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*([^\d,;]*)$)");
    static const QRegularExpression overloadWord(R"(^[-+]?(OL|OVLD|OVER ?LOAD|OVER ?FLOW|INF)\b)",
                                                 QRegularExpression::CaseInsensitiveOption);
    // SCPI gives 9.9E37, and some makers 1E9.
    constexpr double overload = 1e9;
    const QRegularExpressionMatch match = form.match(answer);
    bool isNumber = false;
    const double number = match.captured(1).toDouble(&isNumber);
    if (std::abs(number) >= overload || answer.contains(overloadWord))
        throw meterFault(Text::tr("The meter shows an overload. Check its range and its terminals."));
    if (!isNumber)
        throw meterFault(Text::tr("The meter answers “%1”, which is not a reading.").arg(answer.left(60)));
    const QString base = unit.right(1);
    if (!QStringList{{}, base, base + "DC"}.contains(match.captured(2).remove(' '), Qt::CaseInsensitive))
        throw meterFault(Text::tr("The meter's reading “%1” is not in %2.").arg(answer.left(60), base));
    return unit == "mA" ? number * 1000 : number;
}

} // namespace ferrule
