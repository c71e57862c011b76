#include "devices/operation/ledger.h"

#include "core/files/lock_files.h"
#include "core/files/text_file.h"
#include "core/random_id.h"
#include "core/text/iso_time.h"

#include <QDir>
#include <QJsonDocument>

namespace ferrule {

namespace {

Debt withNewId(Debt debt) {
    debt.id = fileStamp(debt.time) + '_' + randomId();
    return debt;
}

} // namespace

Ledger::Entry::Entry(Ledger& ledger, Debt debt)
    : m_ledger(ledger), m_debt(withNewId(std::move(debt))), m_lock(lockPathOf(ledger.pathOf(m_debt.id))) {}

Ledger::Entry::~Entry() {
    try {
        save();
    } catch (const Error&) {
        // The earlier file stands, which names all of this and perhaps more.
    }
    m_lock.unlock();
    if (!m_debt.alterations.isEmpty())
        emit m_ledger.changed();
}

void Ledger::Entry::save() {
    if (!m_debt.alterations.isEmpty() && !m_lock.isLocked() && QDir().mkpath(m_ledger.m_folder))
        m_lock.tryLock();
    m_ledger.store(m_debt);
}

void Ledger::store(const Debt& debt) const {
    if (debt.alterations.isEmpty())
        removeFile(pathOf(debt.id));
    else
        saveTextFile(pathOf(debt.id), QJsonDocument(debt.toJson()).toJson());
}

QList<Debt> Ledger::owed() const {
    const std::scoped_lock lock(m_mutex);
    QList<Debt> debts;
    for (const QFileInfo& file : QDir(m_folder).entryInfoList({"*.json"}, QDir::Files, QDir::Name)) {
        // In this order: an operation that ends well removes its file before its lock.
        if (hasLivingOwner(file.filePath()) || !QFile::exists(file.filePath()))
            continue;
        try {
            debts << Debt::fromJson(JsonNode::load(file.filePath()));
        } catch (const Error& error) {
            debts << Debt{.time = file.lastModified(), .problem = error.text()};
        }
        debts.last().id = file.completeBaseName();
    }
    return debts;
}

void Ledger::edit(const std::function<void(Debt&)>& change) {
    const std::scoped_lock lock(m_mutex);
    for (Debt& debt : owed()) {
        const QJsonObject before = debt.toJson();
        change(debt);
        if (debt.problem.isEmpty() && debt.toJson() != before) {
            store(debt);
            emit changed();
        }
    }
}

void Ledger::supersede(const ModulePlace& place, const QStringList& keys, const QString& record) {
    edit([&](Debt& debt) {
        if (debt.place() != place && (record.isEmpty() || debt.record != record))
            return;
        for (const QString& key : keys)
            debt.alterations.remove(key);
    });
}

void Ledger::move(const ModulePlace& from, int address, const LineSettings& line) {
    edit([&](Debt& debt) {
        if (debt.place() == from) {
            debt.address = address;
            debt.line = line;
        }
    });
}

void Ledger::remove(const Debt& debt) {
    const std::scoped_lock lock(m_mutex);
    const QString path = pathOf(debt.id);
    // One that this release cannot read is set aside: another may.
    if (debt.problem.isEmpty()) {
        removeFile(path);
    } else if (!QFile::rename(path, path + ".unread") && QFile::exists(path)) {
        throw Error(Text::tr("The file cannot be removed.")).about(QDir::toNativeSeparators(path));
    }
    emit changed();
}

} // namespace ferrule
