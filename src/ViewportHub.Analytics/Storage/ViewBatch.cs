using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Storage;

/// <summary>
/// Updates that are written together. Writing a batch again does nothing, so it is safe to retry when its outcome is unknown.
/// </summary>
/// <param name="Writer">Who wrote it. A writer has one batch out at a time.</param>
/// <param name="Number">Higher than that of the writer's batch before.</param>
/// <param name="Today">When it was made.</param>
/// <param name="Updates">In the order in which they happened.</param>
internal sealed record ViewBatch(Guid Writer, long Number, DateOnly Today, IReadOnlyList<ViewUpdate> Updates)
{
    /// <summary>By site, the updates that were lost since the batch before.</summary>
    public Dictionary<string, long> Dropped { get; init; } = [];

    public Task WriteAsync(IAnalyticsStore store, ViewportHubAnalyticsOptions options) => store.WriteAsync(transaction =>
    {
        if (!transaction.TryClaim(Writer, Number, Today))
            return;
        foreach (var site in Updates.GroupBy(update => update.View.Site))
            new SiteWrite(transaction, site.Key, options).Apply([.. site]);
        foreach (var (site, count) in Dropped)
            transaction.AddTallies(site, [new(new(TallyKind.Dropped, Today, TallyKey.AllPaths), new(count))]);
    });
}
