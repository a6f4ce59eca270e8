using System.Security.Cryptography;
using System.Text;
using Microsoft.Net.Http.Headers;
using ViewportHub.AspNetCore.Errors;

namespace ViewportHub.AspNetCore.Api;

/// <summary>ETags are hashes of the content, so an edit of one boundary leaves the others' tags valid.</summary>
internal static class EntityTags
{
    public static IResult Tagged(this HttpRequest request, object resource, int status = StatusCodes.Status200OK)
    {
        var tag = TagOf(resource);
        request.HttpContext.Response.Headers.ETag = tag.ToString();
        return HttpMethods.IsGet(request.Method) && Matches(request.GetTypedHeaders().IfNoneMatch, tag)
            ? Results.StatusCode(StatusCodes.Status304NotModified)
            : AdminApi.Json(resource, status);
    }

    /// <summary><paramref name="resource"/> is null if it does not exist.</summary>
    public static void CheckPreconditions(this HttpRequest request, object? resource)
    {
        var (headers, tag) = (request.GetTypedHeaders(), resource is null ? null : TagOf(resource));
        // Presence is read from the raw header, so that an If-Match that cannot be parsed fails instead of being ignored.
        if (request.Headers.IfMatch.Count > 0 && !Matches(headers.IfMatch, tag))
        {
            throw new Refusal(
                StatusCodes.Status412PreconditionFailed,
                "If-Match is not the current ETag, quotes included. Fetch it again, and redo the change.");
        }

        if (Matches(headers.IfNoneMatch, tag))
            throw new Refusal(StatusCodes.Status412PreconditionFailed, "If-None-Match matches what is there.");
    }

    private static EntityTagHeaderValue TagOf(object resource) =>
        new($"\"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(ApiJson.Fingerprint(resource))).AsSpan(0, 10))}\"");

    // Weak comparison, since a proxy that compresses weakens the tag.
    private static bool Matches(IList<EntityTagHeaderValue> given, EntityTagHeaderValue? tag) =>
        tag is not null && given.Any(one => one.Equals(EntityTagHeaderValue.Any) || one.Compare(tag, useStrongComparison: false));
}
