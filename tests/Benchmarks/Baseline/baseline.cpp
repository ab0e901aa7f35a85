// The stated speed baseline: the nested scalar loops that analysis codes use today,
// on one thread, counting the same pairs, triplets and quadruplets as ring mixing (see docs/method.md).
//
//   g++ -O3 -march=native -std=c++17 baseline.cpp -o baseline
//   ./baseline EVENTS.csv ORDER BINS MAX [DEPTH]
//
// EVENTS.csv has a header, then event,px,py,pz,charge with each event's rows together.
// With the ORDER "wave", each row goes on with x,y,z,t, and only the pairs within events are
// counted, also with their plane-wave weight.
// N counts every row and the analysed particles are the positive ones. Each N with at
// least 20 events is a subsample; rarer N are left out. Only counting is timed.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <map>
#include <string>
#include <vector>

struct Track { double x, y, z, e; };
using Event = std::vector<Track>;

constexpr double PionMass = 0.13957039, HbarC = 0.1973269804;

struct Histogram {
    double max, tried = 0, inRange = 0;
    std::vector<double> counts;

    Histogram(int bins, double max) : max(max), counts(bins) {}

    void fill(double squared, double weight) {
        tried++;
        double q = std::sqrt(std::max(squared, 0.0));
        if (q >= max) return;
        inRange++;
        counts[std::min(size_t(q * counts.size() / max), counts.size() - 1)] += weight;
    }
};

double q2(const Track& a, const Track& b) {
    double x = a.x - b.x, y = a.y - b.y, z = a.z - b.z, e = a.e - b.e;
    return x * x + y * y + z * z - e * e;
}

double qa2(const Track& a, const Track& b, const Track& c) { return (q2(a, b) + q2(b, c) + q2(c, a)) / 3; }

void twoPlusOne(Histogram& h, const Event& two, const Event& one) {
    for (size_t i = 0; i < two.size(); i++)
        for (size_t j = 0; j < i; j++)
            for (const Track& k : one) h.fill(qa2(two[i], two[j], k), 2);
}

// The mean of the six squares. The three without the last track are summed outside its loop.
void addFourths(Histogram& h, const Track& i, const Track& j, const Track& k, const Track* first, const Track* end) {
    double three = q2(i, j) + q2(j, k) + q2(k, i);
    for (const Track* l = first; l != end; l++) h.fill((three + q2(i, *l) + q2(j, *l) + q2(k, *l)) / 6, 1);
}

void addFourths(Histogram& h, const Track& i, const Track& j, const Track& k, const Event& fourths) {
    addFourths(h, i, j, k, fourths.data(), fourths.data() + fourths.size());
}

void siblingQuadruplets(Histogram& aaaa, const Event& a) {
    for (size_t i = 0; i < a.size(); i++)
        for (size_t j = 0; j < i; j++)
            for (size_t k = 0; k < j; k++) addFourths(aaaa, a[i], a[j], a[k], a.data(), a.data() + k);
}

// The histograms are aaab, aabb, aabc and abcd.
void mixedQuadruplets(Histogram* h, const Event& a, const Event& b, const Event& c, const Event& d) {
    for (size_t i = 0; i < a.size(); i++) {
        for (size_t j = 0; j < i; j++) {
            for (size_t k = 0; k < j; k++) {
                addFourths(h[0], a[i], a[j], a[k], b);
                addFourths(h[0], a[i], a[j], a[k], c);
            }
            for (size_t k = 0; k < b.size(); k++) {
                addFourths(h[1], a[i], a[j], b[k], b.data(), b.data() + k);
                addFourths(h[2], a[i], a[j], b[k], c);
            }
        }
        for (const Track& j : b)
            for (const Track& k : c) addFourths(h[3], a[i], j, k, d);
    }
}

long fourthOffset(long lag, long lags) {
    long offset = 2 * lag <= lags ? 2 * lag : 2 * lag - (2 * lags + 1);
    return offset == -lag ? 1 : offset;
}

// With points, each track is followed by its own, in the same four numbers.
std::map<int, std::vector<Event>> readByMultiplicity(const char* path, bool hasPoints) {
    FILE* file = std::fopen(path, "r");
    if (!file) { std::perror(path); std::exit(2); }
    std::map<int, std::vector<Event>> subsamples;
    Event event;
    long id, current = -1;
    int charge, multiplicity = 0;
    double x, y, z;
    for (int c = 0; c != '\n' && c != EOF;) c = std::fgetc(file);
    while (std::fscanf(file, "%ld,%lf,%lf,%lf,%d", &id, &x, &y, &z, &charge) == 5) {
        if (id != current && multiplicity > 0) {
            subsamples[multiplicity].push_back(event);
            event.clear();
            multiplicity = 0;
        }
        current = id;
        multiplicity++;
        if (charge > 0) event.push_back({x, y, z, std::sqrt(x * x + y * y + z * z + PionMass * PionMass)});
        Track point;
        if (hasPoints && std::fscanf(file, ",%lf,%lf,%lf,%lf", &point.x, &point.y, &point.z, &point.e) == 4 && charge > 0)
            event.push_back(point);
    }
    if (multiplicity > 0) subsamples[multiplicity].push_back(event);
    std::fclose(file);
    return subsamples;
}

void weighSiblings(Histogram& plain, Histogram& weighted, const Event& a) {
    for (size_t i = 0; i < a.size(); i += 2)
        for (size_t j = 0; j < i; j += 2) {
            plain.tried++;
            double q = std::sqrt(std::max(q2(a[i], a[j]), 0.0));
            if (q >= plain.max) continue;
            const Track &p1 = a[i], &p2 = a[j], &x1 = a[i + 1], &x2 = a[j + 1];
            double product = (p1.e - p2.e) * (x1.e - x2.e) - (p1.x - p2.x) * (x1.x - x2.x)
                - (p1.y - p2.y) * (x1.y - x2.y) - (p1.z - p2.z) * (x1.z - x2.z);
            size_t bin = std::min(size_t(q * plain.counts.size() / plain.max), plain.counts.size() - 1);
            plain.inRange++;
            plain.counts[bin]++;
            weighted.counts[bin] += 1 + std::cos(product * (1 / HbarC));
        }
}

int main(int argc, char** argv) {
    if (argc < 5) { std::fputs("usage: baseline EVENTS.csv ORDER BINS MAX [DEPTH]\n", stderr); return 2; }
    bool isWave = argv[2] == std::string("wave");
    auto subsamples = readByMultiplicity(argv[1], isWave);
    int order = std::atoi(argv[2]), depth = argc > 5 ? std::atoi(argv[5]) : 10;
    Histogram sibling(std::atoi(argv[3]), std::atof(argv[4])), partlyMixed = sibling, mixed = sibling;
    std::vector<Histogram> ofFour(4, sibling);

    std::clock_t start = std::clock();
    for (auto& [multiplicity, events] : subsamples) {
        if (isWave) {
            for (const Event& a : events) weighSiblings(sibling, mixed, a);
            continue;
        }
        long total = events.size();
        if (total < 20) continue;
        long target = std::clamp(total / 16, 5L, 2L * depth + 1), rings = total / target;
        for (long r = 0; r < rings; r++) {
            const Event* ring = &events[r * total / rings];
            long size = (r + 1) * total / rings - r * total / rings;
            for (long position = 0; position < size; position++) {
                const Event& a = ring[position];
                if (order == 4) {
                    auto at = [&](long offset) -> const Event& { return ring[(position + offset + size) % size]; };
                    siblingQuadruplets(sibling, a);
                    for (long lag = 1, lags = (target - 1) / 2; lag <= lags; lag++)
                        mixedQuadruplets(ofFour.data(), a, at(lag), at(-lag), at(fourthOffset(lag, lags)));
                    continue;
                }
                for (size_t i = 0; i < a.size(); i++)
                    for (size_t j = 0; j < i; j++) {
                        if (order == 2) sibling.fill(q2(a[i], a[j]), 2);
                        else for (size_t k = 0; k < j; k++) sibling.fill(qa2(a[i], a[j], a[k]), 6);
                    }
                for (long lag = 1; lag <= (target - 1) / 2; lag++) {
                    const Event &b = ring[(position + lag) % size], &c = ring[(position - lag + size) % size];
                    for (const Track& i : a)
                        for (const Track& j : b) {
                            if (order == 2) mixed.fill(q2(i, j), 1);
                            else for (const Track& k : c) mixed.fill(qa2(i, j, k), 1);
                        }
                    if (order == 3) { twoPlusOne(partlyMixed, a, b); twoPlusOne(partlyMixed, b, a); }
                }
            }
        }
    }
    double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;

    double tried = sibling.tried + partlyMixed.tried + mixed.tried;
    double inRange = sibling.inRange + partlyMixed.inRange + mixed.inRange;
    for (const Histogram& h : ofFour) { tried += h.tried; inRange += h.inRange; }
    if (order == 4) { partlyMixed = ofFour[0]; mixed = ofFour[3]; }
    std::printf("{\"seconds\": %.4f, \"combinations\": %.0f, \"inRange\": %.0f, \"nsEach\": %.3f, "
                "\"firstBin\": [%.0f, %.0f, %.0f]}\n",
                seconds, tried, inRange, 1e9 * seconds / tried,
                sibling.counts[0], partlyMixed.counts[0], mixed.counts[0]);
}
