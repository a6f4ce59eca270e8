using ViewportHub.AspNetCore.Guards;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>Asks a node to take a user's pages from them.</summary>
internal sealed record Release(string Site, string User, DateTimeOffset At)
{
    /// <summary>How many pages the node had of that user, and the tokens that those and the lately departed ones presented.</summary>
    public sealed record Result(int Pages, IReadOnlyList<Revocation> Tokens);
}
