#include "devices/module/parameters/pasted_cells.h"
#include "devices/monitoring/recording/recording.h"
#include "devices/monitoring/recording/recording_writer.h"
#include "devices/monitoring/recording/sample_queries.h"
#include "devices/monitoring/recording/trend_defaults.h"
#include "devices/project/scaling_choice.h"
#include "tests/support/rig.h"

#include <random>

namespace ferrule::testing {

/// What lies between a module's numbers and what people see and type.
class ShownValuesTest : public QObject {
    Q_OBJECT

private slots:
    void aSetPointIsTakenAsTyped() {
        const SignalRange& range = *model("M-4001")->rangeOf("ao0", {{"ao0.type", choice("4-20mA")}});
        for (const char* typed : {"8", "8mA", " 8 MA ", "８ｍＡ", "8,0 mA", "25%", "25 ％"})
            QCOMPARE(parseSetPoint(typed, range), 8.0);
        for (const char* typed : {"", "mA", "8 V", "8 A", "8 9", "8mA8"})
            QVERIFY2(!errorOf([&] { parseSetPoint(typed, range); }).isEmpty(), typed);
    }

    void pastedCellsFollowTheirHeadings() {
        const Model& unit = *model("MA7444C");
        const QList<ParameterGrid> grids = parameterGrids(unit);
        const ParameterGrid grid = *std::ranges::find_if(
            grids, [](const ParameterGrid& one) { return one.lines.first().keys.contains("ai1.max"); });
        const Values expected{{"ai2.max", 1.6}, {"ai4.max", 25.0}, {"ai4.min", -5.0}};
        const QString minimum = unit.point("ai1.min").label.in(Language::Chinese);
        QCOMPARE(pastedValues(unit, grid, 0, 0, "\tMAXIMUM\t" + minimum + "\r\nai4\t２５\t-5\r\nAI2\t1,6\t\r\n"),
                 expected);
        VERIFY_THROWS(pastedValues(unit, grid, 0, 0, "\tMaximum\nAI3\thigh"), "AI3 Maximum");
        VERIFY_THROWS(pastedValues(unit, grid, 0, 0, "\tMaximum\tColour\nAI3\t1\t2"), "do not fit in the table");
    }

    void aLocalScalingMapsEverySignalAndWritesNoCoefficient() {
        std::mt19937 random(5);
        std::uniform_real_distribution<double> anywhere(-1000, 1000);
        for (int round = 0; round < 200; ++round) {
            ModuleSetup module{model("MR-M4440-K")};
            Values held = factoryParameters(*module.model);
            const ScalingRequest request{"4-20mA", anywhere(random), anywhere(random), "x"};
            const ScalingChoice chosen(module, "ai0", held, {.request = request, .keepsOutOfModule = true});
            QCOMPARE(chosen.parameters().keys(), QStringList{"ai0.input_type"});
            chosen.describeIn(module);
            held.insert(chosen.parameters());
            // The manual: 0 to 4095 counts over the range.
            const auto counts = static_cast<double>(random() % 4096);
            const double shown = ShownQuantity(module, "ai0", held).valueAmong({{"ai0", counts}}).value();
            QVERIFY(std::abs(shown - (request.low + (request.high - request.low) * counts / 4095)) < 1e-6);
        }
    }

    void anAutomaticRangeHoldsItsValuesAndHidesNoise() {
        std::mt19937 random(3);
        std::uniform_real_distribution<double> exponent(-4, 6);
        for (int round = 0; round < 2000; ++round) {
            const double low = std::pow(10, exponent(random)) * (round % 2 == 0 ? 1 : -1);
            const Summary values{.min = low, .max = low + std::pow(10, exponent(random))};
            const Linear range = automaticRange(values, 3, 0);
            QVERIFY(range(0) <= values.min && range(1) >= values.max && range.gain > 0.0999);
            QVERIFY(range.gain <= 3 * std::max(0.1, values.max - values.min));
        }
    }

    void aContinuedRecordingIsOneSeriesWithExactFigures() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("r.frec");
        Series series{1, "COM3", 1, "M", {}, {{"ai0", Text::plain("AI0"), {}, "mA", 3}}};
        std::mt19937 random(9);
        qint64 time = 1'780'000'000'000;
        Summary expected;
        const auto record = [&] {
            RecordingWriter writer(path);
            writer.setSeries(series);
            time += static_cast<qint64>(random() % (random() % 2 == 0 ? 900 : 900'000));
            for (auto count = 1 + random() % 3000; count > 0; --count) {
                const auto value = static_cast<double>(random() % 1000);
                writer.append(1, {time += 100, {value}});
                expected.add(Summary::of(value));
            }
            writer.commit();
        };
        for (int run = 0; run < 12; ++run) {
            record();
            const Recording recording(path);
            QCOMPARE(recording.series().size(), 1);
            const Summary stored = summariesOf(recording, recording.series().constFirst(), {0, 2 * time}).front();
            QCOMPARE((QList{stored.count, stored.gaps, stored.max}),
                     (QList<double>{expected.count, static_cast<double>(run), expected.max}));
            QVERIFY(std::abs(stored.mean - expected.mean) < 1e-6);
        }
        series.columns[0].unit = "V";
        record();
        QCOMPARE(Recording(path).series().size(), 2);
    }
};

FERRULE_TEST(ShownValuesTest)
} // namespace ferrule::testing

#include "shown_values_test.moc"
