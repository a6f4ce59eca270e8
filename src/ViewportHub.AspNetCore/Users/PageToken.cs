using System.Text.Json;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Users;

/// <summary>What a valid token said. The token itself is not kept.</summary>
/// <param name="User">Whose page it is.</param>
/// <param name="Attributes">Its claim <c>attributes</c>.</param>
/// <param name="Secret">The secret that signed it.</param>
/// <param name="Key">Its own key among the revocations.</param>
/// <param name="UserKey">The key of its user's last sign-out.</param>
/// <param name="Issued">Its claim <c>iat</c>, if it has one.</param>
/// <param name="Expiry">When it stops counting.</param>
internal sealed record PageToken(
    PageUser User, IReadOnlyDictionary<string, JsonElement> Attributes, string Secret,
    string Key, string UserKey, DateTimeOffset? Issued, DateTimeOffset Expiry)
{
    /// <summary>A token counts for no longer than this after its <c>iat</c>, so a sign-out need not be remembered for longer.</summary>
    public static readonly TimeSpan LongestLife = TimeSpan.FromHours(24);

    public static string KeyOfUser(string site, string user) => Revocation.KeyOf($"user/{site}/{user}");

    /// <summary>
    /// <c>iat</c> has whole seconds, and a user can sign in again within the second of a sign-out. So the tokens of that second, like those
    /// with no <c>iat</c>, are revoked one by one, if a page has presented them.
    /// </summary>
    public bool IsSignedOut(Revocations revocations) =>
        revocations.Find(Key) is not null || Issued?.ToUnixTimeSeconds() < revocations.Find(UserKey)?.At.ToUnixTimeSeconds();

    public override string ToString() => "(a token)";
}
