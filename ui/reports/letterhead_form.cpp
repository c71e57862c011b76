#include "ui/reports/letterhead_form.h"

#include "ui/common/dialogs.h"

#include <QBuffer>
#include <QDir>
#include <QImageReader>

namespace ferrule {

namespace {

/// Small enough to be kept with the letterhead, and still sharp on paper.
QByteArray logoFrom(const QString& path) {
    constexpr QSize largest(900, 300);
    QImageReader reader(path);
    reader.setDecideFormatFromContent(true);
    reader.setAutoTransform(true);
    QImage image = reader.read();
    if (image.isNull())
        throw Error(Text::tr("The picture cannot be read. Use PNG or JPEG.")).about(QDir::toNativeSeparators(path));
    if (image.width() > largest.width() || image.height() > largest.height())
        image = image.scaled(largest, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    QBuffer buffer;
    image.save(&buffer, "PNG");
    return buffer.data();
}

} // namespace

LetterheadForm::LetterheadForm(QString dataFolder, Banner* banner)
    : m_folder(std::move(dataFolder)), m_banner(banner), m_remove(makeButton("removeLogo", Text::tr("Remove"), [this] {
          setLogo({});
          keep();
      })) {
    QPushButton* choose = makeButton("chooseLogo", Text::tr("Choose…"), [this] {
        chooseFileToOpen(this, Text::tr("Logo"), {Text::tr("Pictures"), {"png", "jpg", "jpeg", "bmp", "svg"}},
                         [this](const QString& path) {
                             if (m_banner->attempt([&] { setLogo(logoFrom(path)); }))
                                 keep();
                         });
    });
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    addField(form, Text::tr("Company"), m_company);
    addField(form, Text::tr("Address and contact"), m_address);
    form->addRow(makeLabel(Text::tr("Logo")), makeRow({m_picture, choose, m_remove, Stretch()}));
    Letterhead kept;
    m_banner->attempt([&] { kept = TechnicianProfile::load(m_folder).letterhead; });
    m_company->setText(kept.company);
    m_address->setText(kept.address);
    setLogo(kept.logo);
    for (const QLineEdit* edit : {m_company, m_address})
        connect(edit, &QLineEdit::textEdited, this, &LetterheadForm::keep);
}

void LetterheadForm::keep() {
    m_banner->attempt([this] {
        TechnicianProfile::edit(m_folder, [this](TechnicianProfile& profile) { profile.letterhead = letterhead(); });
    });
}

void LetterheadForm::setLogo(const QByteArray& png) {
    m_logo = png;
    const QImage image = QImage::fromData(png, "PNG");
    m_picture->setVisible(!image.isNull());
    m_remove->setEnabled(!image.isNull());
    if (!image.isNull())
        m_picture->setPixmap(QPixmap::fromImage(
            image.scaled(120, spacing::controlHeight, Qt::KeepAspectRatio, Qt::SmoothTransformation)));
}

} // namespace ferrule
