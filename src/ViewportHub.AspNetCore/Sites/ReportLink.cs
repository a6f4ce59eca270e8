namespace ViewportHub.AspNetCore.Sites;

/// <summary>What is stored of a read-only link to a site's reports.</summary>
/// <param name="Id">Names it in the API.</param>
/// <param name="Name">Who it is for.</param>
/// <param name="Created">When it was made.</param>
/// <param name="Digest">The SHA-256 of its secret, which is random and so needs no salt.</param>
internal sealed record ReportLink(string Id, string Name, DateTimeOffset Created, byte[] Digest);
