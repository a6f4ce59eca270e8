using System.Reflection;
using Microsoft.AspNetCore.StaticFiles;
using ViewportHub.AspNetCore.Guards;

namespace ViewportHub.AspNetCore.Script;

internal static class EmbeddedFileEndpoints
{
    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    /// <summary>
    /// Maps each file of a bundle that EmbedClientBundle.targets has embedded. An <c>index.html</c> stands for its folder.
    /// </summary>
    public static RouteGroupBuilder MapEmbeddedFiles(
        this IEndpointRouteBuilder endpoints, Assembly assembly, string bundle, Action<IHeaderDictionary> use)
    {
        var files = endpoints.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        // The output cache ignores Vary, and would give Brotli to a client that cannot read it.
        files.NeverCache();
        foreach (var resource in assembly.GetManifestResourceNames().Where(name => name.StartsWith($"{bundle}/", StringComparison.Ordinal)))
        {
            var file = new Lazy<EmbeddedFile>(() => Load(assembly, resource));
            var path = resource[bundle.Length..].Replace('\\', '/').Replace("/index.html", "/", StringComparison.Ordinal);
            files.MapMethods(path, [HttpMethods.Get, HttpMethods.Head], http =>
            {
                use(http.Response.Headers);
                return file.Value.Serve(http).ExecuteAsync(http);
            });
        }

        return files;
    }

    private static EmbeddedFile Load(Assembly assembly, string resource)
    {
        using var stream = assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);

        var type = ContentTypes.TryGetContentType(resource, out var known) ? known : "application/octet-stream";
        return new(bytes, type.StartsWith("text/", StringComparison.Ordinal) ? $"{type}; charset=utf-8" : type);
    }
}
