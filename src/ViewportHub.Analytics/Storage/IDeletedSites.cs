namespace ViewportHub.Analytics.Storage;

/// <summary>
/// The sites whose views are still to be erased. The store of sites notes one in the transaction that deletes it, so that no
/// crash comes between.
/// </summary>
internal interface IDeletedSites
{
    Task<List<string>> ListDeletedAsync();

    Task ForgetDeletedAsync(string site);
}
