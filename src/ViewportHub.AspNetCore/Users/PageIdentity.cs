using System.Security.Claims;
using System.Text.Json;
using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Users;

/// <summary>Whose a page is, and what is known of it.</summary>
internal sealed record PageIdentity(ClaimsPrincipal User, IReadOnlyDictionary<string, JsonElement> Attributes)
{
    public static PageIdentity Anonymous => new(new(new ClaimsIdentity()), PageAttributes.None);

    public string? UserId { get; } = PageUser.Of(User)?.Id;

    /// <summary>A token's user takes the place of the request's, and its attributes are laid over the request's.</summary>
    public PageIdentity Under(PageToken token) => new(
        new(token.User.ToIdentity()),
        Attributes.Count == 0 ? token.Attributes : PageAttributes.Merge([.. Attributes, .. token.Attributes]));
}
