using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>A credential that no longer counts. It is forgotten at <paramref name="Until"/>, when it would have expired anyway.</summary>
internal sealed record Revocation(string Key, DateTimeOffset At, DateTimeOffset Until)
{
    /// <summary>A hash, so that no store holds a credential or a user's id.</summary>
    public static string KeyOf(string text) => Base64Url.EncodeToString(SHA256.HashData(Encoding.UTF8.GetBytes(text)).AsSpan(0, 18));

    public static Revocation Stored(string key, long atMilliseconds, long untilMilliseconds) =>
        new(key, DateTimeOffset.FromUnixTimeMilliseconds(atMilliseconds), DateTimeOffset.FromUnixTimeMilliseconds(untilMilliseconds));
}
