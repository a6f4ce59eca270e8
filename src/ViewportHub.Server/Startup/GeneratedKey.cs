using System.Security.Cryptography;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Hosting;

namespace ViewportHub.Server.Startup;

/// <summary>The admin key of a server that was given none. Only its digest is kept, so a backup does not hold it.</summary>
internal sealed class GeneratedKey(AdminKey key, DataDirectory directory)
{
    public const string FileName = "admin-key.sha256";

    public string FilePath => directory.PathOf(FileName);

    /// <summary>False if the key comes from the settings.</summary>
    public bool IsInUse { get; private set; }

    /// <summary>The key itself, if this start made it.</summary>
    public string? Fresh { get; private set; }

    public void LoadOrMake()
    {
        IsInUse = !key.IsSet;
        if (!IsInUse)
            return;
        if (File.Exists(FilePath))
        {
            key.Digest = UseFile(() => Convert.FromHexString(File.ReadAllText(FilePath).Trim()) is { Length: SHA256.HashSizeInBytes } digest
                ? digest
                : throw new FormatException("It holds no SHA-256 digest."));
        }
        else
        {
            Fresh = $"vh_{RandomNumberGenerator.GetHexString(40, lowercase: true)}";
            key.Digest = AdminKey.DigestOf(Fresh);
        }
    }

    /// <summary>
    /// Call it only once the server is up. If the start failed after this, the owner would be locked out by a key that was never shown.
    /// </summary>
    public void Keep() => UseFile(() =>
    {
        Directory.CreateDirectory(directory.FullPath);
        File.WriteAllText(FilePath, Convert.ToHexStringLower(key.Digest!));
        return true;
    });

    private T UseFile<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or FormatException)
        {
            throw new StartupException(
                $"{FilePath} cannot be used: {exception.Message} Delete it to get a new key, or set ViewportHub:AdminKey.", exception);
        }
    }
}
