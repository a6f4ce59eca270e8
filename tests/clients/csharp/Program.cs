var (generator, url, key, page) = (args[0], args[1], args[2], args[3]);
using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", key) } };
await (generator == "Kiota" ? KiotaCalls.RunAsync(http, url, page) : NSwagCalls.RunAsync(http, url, page));
Console.WriteLine("done");
