namespace ViewportHub.AspNetCore.Script;

internal static class EmbeddedFileUse
{
    /// <summary>Scripts for other people's pages, also those that are cross-origin isolated or use subresource integrity.</summary>
    public static void FromAnyOrigin(IHeaderDictionary headers)
    {
        headers.CacheControl = "public, max-age=600";
        headers.AccessControlAllowOrigin = "*";
        headers["Cross-Origin-Resource-Policy"] = "cross-origin";
    }

    /// <summary>Our own pages, which load nothing from elsewhere.</summary>
    public static void AsOwnPage(IHeaderDictionary headers)
    {
        headers.CacheControl = "no-cache";
        headers.ContentSecurityPolicy = "default-src 'self'; base-uri 'none'; frame-ancestors 'self'";
    }
}
