using FastTsallis.LinearAlgebra;
using FastTsallis.Native;

namespace FastTsallis.Tests.Native;

[NonParallelizable]
public class OpenBlasLoadingTests
{
    [Test]
    public void AMissingFileIsAnErrorThatSaysWhatToInstall()
    {
        OpenBlasSearch search = OpenBlasLoader.Load(Path.Combine(TestContext.CurrentContext.WorkDirectory, "absent.so"));
        Assert.That(BackendSelector.Accept(search, required: false), Is.False);
        Assert.That(
            () => BackendSelector.Accept(search, required: true),
            Throws.TypeOf<BackendUnavailableException>()
                .With.Message.Match("FASTTSALLIS_OPENBLAS names .*absent.so', which was not found.*apt-get install"));
    }

    [Test]
    [Platform("Linux")]
    public void AnotherKindOfFileIsRefused()
    {
        Assert.That(OpenBlasLoader.Load("libm.so.6").Failure, Does.Contain("is not OpenBLAS"));
        Assert.That(OpenBlasLoader.Load(typeof(OpenBlas).Assembly.Location).Failure, Does.Contain("cannot be loaded"));
    }

    [Test]
    public void AutoUsesOpenBlasOnlyForLargeProblems()
    {
        OpenBlasForTests.Require();
        Assert.That(BackendSelector.UseOpenBlas(Backend.Auto, 10, 10), Is.False);
        Assert.That(BackendSelector.UseOpenBlas(Backend.Auto, 5000, 5000), Is.True);
        Assert.That(BackendSelector.UseOpenBlas(Backend.OpenBlas, 10, 10), Is.True);
        Assert.That(BackendSelector.UseOpenBlas(Backend.Managed, 5000, 5000), Is.False);
    }

    [TestCase("SkylakeX", 256, true)]
    [TestCase("NeoverseN1", 128, true)]
    [TestCase("Haswell", 256, false)]
    [TestCase("Haswell", 512, false)]
    [TestCase("Prescott", 256, false)]
    public void MiddlingProductsGoToOpenBlasOnlyWhereItsKernelIsFaster(string kernel, int managedBits, bool native) =>
        Assert.That(NativeRouting.For(null, kernel, managedBits).ProductOrder <= 200, Is.EqualTo(native));

    [Test]
    public void TheLastLeaseRestoresTheHostsThreadCount()
    {
        OpenBlas library = OpenBlasForTests.Require();
        int original = library.Threads;
        library.Threads = 2;
        int host = library.Threads;
        using (BackendSelector.Enter(true))
        {
            BackendSelector.Enter(true).Dispose();
            Assert.That(library.Threads, Is.EqualTo(1));
        }

        Assert.That(library.Threads, Is.EqualTo(host));
        library.Threads = original;
    }

    [Test]
    public void RuntimeInfoDescribesTheLibrary()
    {
        OpenBlasForTests.Require();
        Assert.That(RuntimeInfo.OpenBlasVersion, Does.Match(@"^\d+\.\d+"));
        Assert.That(RuntimeInfo.OpenBlasKernel, Is.Not.Empty);
        Assert.That(RuntimeInfo.OpenBlasFailure, Is.Null);
    }
}
