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
    /// <summary>By site, what was dropped since the batch before.</summary>
    public Dictionary<string, Usage> Dropped { get; init; } = [];

    /// <summary>The day that it is for each of those sites, where that need not be <see cref="Today"/>.</summary>
    public Dictionary<string, DateOnly> Days { get; init; } = [];

    /// <summary>The time up to which the writer's <see cref="RunningClock"/>s have run, once this batch is stored.</summary>
    public long? Clock { get; init; }

    /// <summary>Gives what each site's updates added, and how many of them were dropped. A full store takes no new views.</summary>
    public async Task<Dictionary<string, Usage>> WriteAsync(IAnalyticsStore store, ViewportHubAnalyticsOptions options, bool isFull = false)
    {
        Dictionary<string, Usage> usage = [];
        await store.WriteAsync(transaction =>
        {
            usage.Clear();
            if (!transaction.TryClaim(Writer, Number, Today, Clock))
                return;

            // Writers that take their rows in one order do not deadlock.
            foreach (var site in Updates.GroupBy(update => update.View.Site).OrderBy(site => site.Key, StringComparer.Ordinal))
                usage[site.Key] = new SiteWrite(transaction, site.Key, Writer, options, isFull).Apply([.. site]);
            foreach (var (site, dropped) in Dropped)
                transaction.AddUsage(site, Days.GetValueOrDefault(site, Today), Writer, dropped);
        });
        return usage;
    }
}
