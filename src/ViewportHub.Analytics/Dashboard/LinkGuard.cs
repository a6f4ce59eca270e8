using System.Security.Cryptography;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Analytics.Dashboard;

/// <summary>
/// Admits the holder of a link of the very site that the request names. A secret is too long to guess, so wrong ones lock nobody out: a
/// forgotten tab with a revoked link would otherwise shut out the admin beside it.
/// </summary>
internal sealed class LinkGuard(SiteCatalog sites) : Guard(GuardSchemes.Dashboard)
{
    public const string Header = "ViewportHub-Link";

    protected override Verdict Examine(HttpContext http)
    {
        var digest = AdminKey.DigestOf(http.Request.Headers[Header].ToString());
        var links = sites.Find(Site.IdFrom(http.Request.Query["site"]))?.Stored.Settings.ReportLinks ?? [];
        return links.Any(link => CryptographicOperations.FixedTimeEquals(link.Digest, digest))
            ? new(Access.ReadOnly)
            : new(Access.None, new(StatusCodes.Status401Unauthorized, "This link has been revoked, or is not one of this site."));
    }
}
