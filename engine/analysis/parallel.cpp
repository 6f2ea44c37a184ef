#include "engine/analysis/parallel.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <thread>
#include <vector>

namespace timbrel::analysis {
namespace {

constexpr std::chrono::milliseconds kReportInterval{30};

struct Stopped {};

} // namespace

void inParallel(std::size_t count, const std::function<void(std::size_t, const Checkpoint&)>& job,
                const Checkpoint& checkpoint)
{
    std::vector<std::atomic<double>> shares(count);
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> stop = false;
    const auto work = [&] {
        try {
            for (std::size_t index = next++; index < count && !stop; index = next++) {
                job(index, [&](double done) {
                    if (stop)
                        throw Stopped{};
                    shares[index] = std::max<double>(shares[index], done);
                });
                shares[index] = 1;
            }
        } catch (const Stopped&) {
            return;
        } catch (...) {
            stop = true;
            throw;
        }
    };
    const auto report = [&] {
        double done = 0;
        for (const std::atomic<double>& share : shares)
            done += share;
        checkpoint(done / static_cast<double>(count));
    };

    // These wait for their threads when they go, so they come after all that the threads use.
    std::vector<std::future<void>> workers;
    try {
        while (workers.size() <
               std::min<std::size_t>(count, std::max(std::thread::hardware_concurrency(), 1U)))
            workers.push_back(std::async(std::launch::async, work));
        for (std::future<void>& worker : workers) {
            while (worker.wait_for(kReportInterval) != std::future_status::ready)
                report();
            worker.get();
            report();
        }
    } catch (...) {
        stop = true;
        throw;
    }
}

} // namespace timbrel::analysis
