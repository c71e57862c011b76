#pragma once

#include "tests/support/programs.h"

namespace ferrule::testing {

/// Modules served by pymodbus, a port for a master, and a tap that hears both. None of it is Ferrule's.
class TappedLine {
public:
    explicit TappedLine(int baud)
        : m_server(PYTHON,
                   {"-B", sourceFile("tests/peers/tapped_line.py"), QString::number(baud), folder.filePath("sent")}) {}

    [[nodiscard]] QString mastersPort() const { return m_server.port().section(' ', 0, 0); }
    [[nodiscard]] QString tap() const { return m_server.port().section(' ', 1); }
    [[nodiscard]] QByteArray sentOnTap() const { return bytesOfFile(folder.filePath("sent")); }

    /// pymodbus's client, which polls until it is stopped.
    void startMaster() {
        m_master.emplace(PYTHON, QStringList{sourceFile("tests/peers/pymodbus_master.py"), mastersPort()});
    }
    void stopMaster() { m_master.reset(); }

    QTemporaryDir folder;

private:
    Server m_server;
    std::optional<Server> m_master;
};

} // namespace ferrule::testing
