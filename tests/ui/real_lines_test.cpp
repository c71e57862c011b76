#include "tests/support/window.h"

#include <QtWidgets>

namespace ferrule::testing {

/// Several rates on one port, and modules that are not what they seem, in the window.
class RealLinesTest : public QObject {
    Q_OBJECT

    static void findAll(Window& window, const TestBench& bench, const QString& addresses, const QString& last) {
        window.type("port", bench.settings.port());
        window.click("findModules");
        window.click("stop");
        window.type("scanAddresses", addresses);
        window.click("startScan");
        require(window.says("found", last), window.textOf("found"));
    }

private slots:
    void modulesOfTwoRatesAreAllAddedAndBroughtToOne_data() {
        QTest::addColumn<bool>("isChinese");
        QTest::newRow("English") << false;
        QTest::newRow("Chinese") << true;
    }

    void modulesOfTwoRatesAreAllAddedAndBroughtToOne() {
        QFETCH(bool, isChinese);
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.line->add(model("MD44"), 1);
        bench.line->add(model("MA7444C"), 2, LineSettings{19200});
        bench.line->add(model("MR-M4440-K"), 3);
        Window window(isChinese ? Language::Chinese : Language::English);
        findAll(window, bench, "1-3", "MR-M4440-K");
        VERIFY_SAYS(window, "found", "2.0.11.0");
        VERIFY_SCREEN(window, "two-rates-found");
        window.click("addAll");
        for (const char* online : {"●  1 MD44", "●  2 MA7444C", "●  3 MR-M4440-K"})
            VERIFY_SAYS(window, "navigation", online);
        VERIFY_SAYS(window, "windowBanner",
                    shown("The modules use different baud rates. Ferrule polls each at its own rate."));
        VERIFY_SCREEN(window, "two-rates");

        window.trigger("oneRateAction");
        VERIFY_SAYS(window, "commonBaud", "9600");
        VERIFY_SAYS(window, "rateSteps", isChinese ? "1、2、6、7" : "1, 2, 6, 7");
        VERIFY_SCREEN(window, "one-rate");
        QCOMPARE(bench.writeAttempts(), 0);
        window.click("change");
        VERIFY_SAYS(window, "banner", shown("Some modules are not at %1 yet.").arg("9600 8N1"));
        QCOMPARE(bench.writes(2), QStringList{"10 00 08 00 02 04 00 00 25 80"});
        bench.line->remove(3);
        bench.add("MR-M4440-K", 3);
        window.click("change");
        VERIFY_SAYS(window, "banner", shown("Every module is at %1 now.").arg("9600 8N1"));
        window.click("close");
        VERIFY_SAYS(window, "baud", "9600");
        VERIFY_SAYS(window, "navigation", "●  3 MR-M4440-K");
        QVERIFY(!window.textOf("navigation").contains("19200"));
        QCOMPARE(bench.writeAttempts(), 1);
    }

    void aModuleIsChangedAndChangedBackBesideAnother() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MD44", 1);
        bench.add("WS-RELAY-8CH", 2);
        Window window(Language::Chinese);
        window.connectTo(bench, "MD44");
        window.addModule("WS-RELAY-8CH", 2);
        window.openTab(Tab::Module);
        for (const auto& [baud, format] : {std::pair("38400", "8O1"), std::pair("9600", "8N1")}) {
            window.click("changeCommunication");
            window.choose("newBaud", window.find<QComboBox>("newBaud")->findText(baud));
            window.choose("newFormat", window.find<QComboBox>("newFormat")->findText(format));
            window.click("change");
            VERIFY_SAYS(window, "banner", QString(baud) + ' ' + format);
            VERIFY_SCREEN(window, "frame-format");
            window.click("close");
            VERIFY_SAYS(window, "navigation", "●  2 WS-RELAY-8CH");
            VERIFY_SAYS(window, "navigation", "●  1 MD44");
        }
        QCOMPARE(bench.words(2, {Table::Holding, 0x2000, 1}), Words{0x0001});
    }

    void twoModulesAtOneAddressStayApart() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("WS-RELAY-8CH", 1);
        Window window;
        LiveModule& first = window.connectTo(bench, "WS-RELAY-8CH");
        ModuleSetup setup{model("WS-RELAY-8CH"), 1};
        setup.line = LineSettings{38400};
        LiveModule& second = *first.session().addModule(setup);
        window.clickRow("navigation", "●  1 WS-RELAY-8CH");
        window.openTab(Tab::Module);
        window.click("changeCommunication");
        window.choose("newBaud", window.find<QComboBox>("newBaud")->findText("38400"));
        window.click("change");
        VERIFY_SAYS(window, "banner", "Address 1 is already in the list");
        QCOMPARE(bench.writeAttempts(), 0);
        window.click("close");

        bench.line->add(setup.model, 1, setup.line);
        QVERIFY(eventually([&] { return second.fresh().contains("do1"); }));
        second.writeOutputs({{"do1", true}});
        const auto marks = [&] {
            return window.services().history.store().marks({0, std::numeric_limits<qint64>::max()});
        };
        QVERIFY(eventually([&] { return !marks().isEmpty(); }));
        QCOMPARE(marks().constLast().module, second.setup().id);
    }

    void aCandidateIsOpenedOnlyOnceTheUserHasNamedIt() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.line->add(Catalog::lookAlikes().model("25IOB16"), 1);
        Window window(Language::Chinese);
        findAll(window, bench, "1", "R421A08");
        VERIFY_SCREEN(window, "candidate-found");
        window.click("openFound");
        VERIFY_SAYS(window, "questionText", shown("Many other devices answer in the same way."));
        VERIFY_SCREEN(window, "candidate");
        window.click("noneOfThese");
        VERIFY_SAYS(window, "rawUnit", "1");
        QVERIFY(window.workspace().modules().isEmpty());
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aFailedProbeIsOverruledAfterAQuestion() {
        TestBench bench(LinkKind::QtSerial, 19200);
        bench.add("MR-M4440-K", 1);
        bench.line->addFault({.fault = LineFault::AnswersHoles});
        Window window(Language::Chinese);
        window.connectTo(bench, "MR-M4440-K");
        window.click("do1");
        VERIFY_SAYS(window, "moduleProblem", "MR-M4440-K");
        VERIFY_SCREEN(window, "failed-probe");
        window.click("moduleProblemAction");
        VERIFY_SCREEN(window, "overrule");
        QCOMPARE(bench.writeAttempts(), 0);
        window.click("confirm");
        QVERIFY(window.closes("moduleProblem"));
        window.click("do1");
        QVERIFY(eventually([&] { return bench.value(1, "do1") == Value(true); }));
        window.awaitReadBack();

        bench.add("MR-D0808-D", 2);
        window.openTab(Tab::Module);
        window.type("listedAddress", "2", true);
        VERIFY_SAYS(window, "moduleProblem", "MR-M4440-K");
    }
};

FERRULE_TEST(RealLinesTest)
} // namespace ferrule::testing

#include "real_lines_test.moc"
