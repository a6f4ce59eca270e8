namespace ViewportHub.Analytics.Storage;

/// <summary>
/// Keeps a second copy of the views of busy past days, column by column, which is several times as fast to read as their rows.
/// The rows stay the truth: a pack can be deleted at any time, and is then made again.
/// </summary>
internal interface IPackStore
{
    /// <summary>The days before this one that have so many views and no finished pack, latest first.</summary>
    Task<List<(string Site, DateOnly Day)>> ListUnpackedAsync(DateOnly before, int minViews);

    /// <summary>
    /// False if the day has a pack that is finished, or that has an id of at least <paramref name="abandonedBelow"/>. Once it gives
    /// true, each write to that day has either ended or will note its views as revised.
    /// </summary>
    Task<bool> TryBeginAsync(Pack pack, long abandonedBelow);

    Task AddChunkAsync(Pack pack, int chunk, byte[][] columns);

    /// <summary>Does nothing if the pack was erased or replaced meanwhile.</summary>
    Task FinishAsync(Pack pack, long bytes);

    Task<List<Pack>> ListFinishedAsync(string site, DateOnly from, DateOnly to);

    /// <summary>Visits rows of a chunk's number and one column's bytes, ordered by chunk and column. It blocks.</summary>
    void Read(Pack pack, long[] columns, Action<IRowReader> visit);
}
