#include "ui/trend/recording_window.h"

#include "devices/recording/recording.h"
#include "ui/common/help.h"
#include "ui/common/live_table.h"
#include "ui/trend/trend_view.h"

#include <QFileInfo>

namespace ferrule {

namespace {

class RecordingView : public TrendView {
public:
    RecordingView(std::unique_ptr<Recording> recording, QString path)
        : TrendView(*recording), m_recording(std::move(recording)), m_path(std::move(path)) {
        setFollowing(false);
        listSeries();
        showAll();
        refreshWhileVisible(this, 2s, [this] { listSeries(); });
    }

private:
    [[nodiscard]] qint64 latestTime() override { return extentOf(*m_recording).to; }
    [[nodiscard]] StoreOpener storeForExport() const override {
        return [path = m_path] { return std::make_shared<Recording>(path); };
    }

    void listSeries() {
        try {
            setSeries(m_recording->series());
        } catch (const Error& error) {
            banner()->sayError(error);
        }
    }

    std::unique_ptr<Recording> m_recording;
    QString m_path;
};

} // namespace

QWidget* openRecordingWindow(QWidget* parent, const QString& path) {
    QWidget* view = new RecordingView(std::make_unique<Recording>(path), path);
    view->setObjectName("recordingWindow");
    view->setParent(parent, Qt::Window);
    view->setAttribute(Qt::WA_DeleteOnClose);
    view->setWindowTitle(QFileInfo(path).fileName());
    offerHelpIn(view);
    view->resize(1200, 660);
    view->show();
    return view;
}

} // namespace ferrule
