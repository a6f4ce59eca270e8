namespace ViewportHub.Analytics.Views;

/// <summary>Which view it is, in terms that every node arrives at. It is never stored: only its hashes are.</summary>
/// <param name="Site">Its site's id.</param>
/// <param name="Page">Its page's id.</param>
/// <param name="Number">Counts the page's views from 1.</param>
/// <param name="StoredPath">Its path, or what a rule puts in its place.</param>
internal readonly record struct ViewIdentity(string Site, string Page, long Number, string StoredPath)
{
    public long KeyWith(string path) => Term.Hash($"{Page} {Number} {path}");
}
