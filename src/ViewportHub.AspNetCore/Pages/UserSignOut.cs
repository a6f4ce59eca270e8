using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Users;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>Takes a user's pages from them on every node, and revokes the tokens that could give those pages back.</summary>
internal sealed class UserSignOut(IPageDirectory directory, Revocations revocations, TimeProvider time)
{
    /// <summary>Gives the number of pages. With a store or the backplane away it does what it can and throws; it can be repeated.</summary>
    public async Task<int> RunAsync(string site, string user)
    {
        // Stores keep milliseconds, and a revocation that is read back must not look new.
        var now = DateTimeOffset.FromUnixTimeMilliseconds(time.GetUtcNow().ToUnixTimeMilliseconds());
        List<Revocation> revoked = [new(PageToken.KeyOfUser(site, user), now, now + PageToken.LongestLife)];
        var pages = 0;
        try
        {
            await foreach (var released in directory.ReleaseAsync(new(site, user, now)))
            {
                pages += released.Pages;
                revoked.AddRange(released.Tokens);
            }
        }
        finally
        {
            await revocations.AddAsync([.. revoked.DistinctBy(revocation => revocation.Key)]);
        }

        return pages;
    }
}
