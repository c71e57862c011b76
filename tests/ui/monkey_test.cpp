#include "tests/monkey/monkey.h"

namespace ferrule::testing {

/// FERRULE_MONKEY_SEED and FERRULE_MONKEY_STEPS choose another run. The seed fixes the choices, not the timing.
class MonkeyTest : public QObject {
    Q_OBJECT

private slots:
    void noWayOfWorkingTheWindowBreaksTheThreeRules() {
        const unsigned seed = qEnvironmentVariable("FERRULE_MONKEY_SEED", "1").toUInt();
        const int steps = qEnvironmentVariable("FERRULE_MONKEY_STEPS", "200").toInt();
        Monkey monkey(seed);
        for (int step = 0; step <= steps; ++step) {
            const QStringList broken = step < steps ? monkey.step() : monkey.finish();
            QVERIFY2(broken.isEmpty(), qPrintable(QString("seed %1, step %2: %3\nafter: %4")
                                                      .arg(QString::number(seed), QString::number(step),
                                                           broken.join('\n'), monkey.trail())));
        }
    }
};

FERRULE_TEST(MonkeyTest)
} // namespace ferrule::testing

#include "monkey_test.moc"
