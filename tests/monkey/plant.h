#pragma once

#include "tests/support/test.h"

namespace ferrule::testing {

/// An output, by its module's address and its key.
using PlantOutput = std::pair<int, QString>;

/// The five documented modules at addresses 1 to 5 and a user's own at 6, watched from the wire. It is told what the
/// user has asked for, and objects to every other write.
class Plant {
public:
    static constexpr int ownModule = 6;
    static constexpr int analogModule = 4;
    /// Stands for any key that is not an output.
    static constexpr QLatin1StringView parameters{"parameters"};

    explicit Plant(unsigned seed);

    TestBench& bench() { return m_bench; }
    [[nodiscard]] QString idAt(int address) const;
    [[nodiscard]] QStringList keysAt(int address, ChannelKind kind) const;
    [[nodiscard]] QStringList outputsAt(int address) const;
    [[nodiscard]] bool isPowered(int address) const;
    void setPowered(int address, bool powered);
    /// Saves the user's descriptor, a little different each time.
    void saveOwnDescriptor();
    /// Returns the path of a project with every module.
    QString saveProject();

    /// A click: this output may be written promptly, this many times.
    /// One that begins many requests has no deadline, so its permit lasts while `isUnderWay`.
    void permitClick(const PlantOutput& output, int writes = 1, const std::function<bool()>& isUnderWay = {});
    /// Until endPermit(): a test, a calibration or a repeating write. What a `borrowing` one changes must go back.
    void beginPermit(const QString& name, const QList<PlantOutput>& outputs, bool isBorrowing);
    void endPermit(const QString& name) { m_standing.remove(name); }
    /// The addresses of the modules that it is for.
    [[nodiscard]] QSet<int> modulesIn(const QString& permit) const;
    [[nodiscard]] bool hasPermit(const QString& name) const { return m_standing.contains(name); }

    /// What has crossed the wire unasked since the last call.
    QStringList unaskedWrites();
    /// The outputs that are not as they were before a test drove them. They are then forgotten.
    QList<PlantOutput> takeLeftChanged();

private:
    struct Click {
        PlantOutput output;
        int writes = 1;
        TimePoint until;
        std::function<bool()> isUnderWay;
    };
    struct Standing {
        QList<PlantOutput> outputs;
        bool isBorrowing = false;
    };

    bool accountFor(const PlantOutput& output);

    TestBench m_bench;
    int m_descriptorRevision = 0;
    qint64 m_seenRequests = 0;
    QList<Click> m_clicks;
    QMap<QString, Standing> m_standing;
    QMap<PlantOutput, Value> m_borrowed;
};

} // namespace ferrule::testing
