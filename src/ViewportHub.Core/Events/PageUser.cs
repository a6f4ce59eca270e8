using System.Security.Claims;

namespace ViewportHub.Core.Events;

/// <summary>
/// The part of a signed-in user that is sent out of the process. Other claims stay behind, since they can hold tokens and personal data.
/// </summary>
internal sealed record PageUser(string? Id, string? Name)
{
    public static PageUser? Of(ClaimsPrincipal user) => user.Identity is { IsAuthenticated: true } identity
        ? new((user.FindFirst(ClaimTypes.NameIdentifier) ?? user.FindFirst("sub"))?.Value, identity.Name)
        : null;

    public ClaimsIdentity ToIdentity()
    {
        var identity = new ClaimsIdentity(authenticationType: "ViewportHub");
        if (Id is not null)
            identity.AddClaim(new(ClaimTypes.NameIdentifier, Id));
        if (Name is not null)
            identity.AddClaim(new(ClaimTypes.Name, Name));
        return identity;
    }
}
