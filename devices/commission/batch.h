#pragma once

#include "devices/operation/write_points.h"
#include "devices/parameters/module_parameters.h"

namespace ferrule {

/// One module of a batch, and what is wanted of it.
struct BatchItem {
    Target target;
    /// How the user knows it.
    QString title;
    /// Unset for a module with no backup.
    std::optional<ParameterSet> parameters;
    WriteOptions options;
};

struct BatchResult {
    qsizetype item = 0;
    std::optional<Error> failure;
    /// Of a comparison: what differs. Of a write: what differed and was written.
    QList<Difference> differences;
    /// Of a backup.
    std::optional<ParameterSet> backup;
    QList<Text> notes;

    /// A line for each difference: "AI0 Filter: None → Low-pass".
    [[nodiscard]] QList<Text> details(const Model& model) const;
};

enum class BatchAction : std::uint8_t { Backup, Compare, Apply };

QList<Claim> claimsOn(const QList<BatchItem>& items);
Text batchTitle(BatchAction action);

/// Does the same to every module. One failure does not stop the rest; after a cancel the rest fail as cancelled.
/// `finished` is called for each, on the batch's thread.
QList<BatchResult> runBatch(Operation& operation, BatchAction action, const QList<BatchItem>& items, const Job& job,
                            const std::function<void(const BatchResult&)>& finished = {});
/// One result in a few words.
Text summaryOf(BatchAction action, const BatchResult& result);

} // namespace ferrule
