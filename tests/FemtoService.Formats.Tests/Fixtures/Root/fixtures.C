// Writes this folder's files with ROOT itself (6.38), so that the reader is held to more than our own idea of the
// formats: root -l -b -q fixtures.C+
// Every value is a multiple of 1/8, which each packing here holds exactly.
#include <ROOT/RNTupleModel.hxx>
#include <ROOT/RNTupleWriter.hxx>
#include <TClonesArray.h>
#include <TFile.h>
#include <TTree.h>
#include <optional>

using namespace ROOT;
using Column = ENTupleColumnType;

struct Transverse { float px, py; };
struct Track : Transverse { double pz; std::int16_t pdg; };

struct Particle : TObject {
   Double32_t px; //[-8,8,14]
   Float16_t py;  //[0,0,9]
   Float16_t pz;
   Double32_t a;
   Double32_t b;  //[0,0,12] and a remark
   Int_t pdg;
   ClassDef(Particle, 1)
};

struct Arrays {
   Int_t n;
   Double32_t *px; //[n][-8,8,18]
   Float16_t *py;  //[n]
   std::vector<Double32_t> pz;
   std::vector<Float16_t> a;
   std::vector<Float16_t> b;
   std::vector<int> pdg;
};

#ifdef __ROOTCLING__
#pragma link C++ class std::vector<Track>+;
#pragma link C++ class std::vector<Float16_t>+;
#pragma link C++ class std::vector<Double32_t>+;
#endif

double Value(int event, int track, int column) { return ((7 * event + 13 * track + 29 * column) % 127 - 63) / 8.0; }

int Tracks(int event) { return event % 5; }

int Pdg(int track) { return track % 2 ? -321 : 211; }

// Nothing is compressed, and the pages have no checksums, so that damage reaches the parser.
void WriteSample()
{
   auto model = RNTupleModel::Create();
   auto tracks = model->MakeField<std::vector<Track>>("Trk");
   auto vz = model->MakeField<float>("vz");
   RNTupleWriteOptions options;
   options.SetCompression(0);
   options.SetEnablePageChecksums(false);
   auto writer = RNTupleWriter::Recreate(std::move(model), "Events", "sample.root", options);
   std::vector<Track> events[] = {
      {{{0.125, 0.25}, 0.5, 211}, {{-0.5, 0.75}, 6, -211}}, {}, {{{1.5, -0.25}, -2, -321}, {{0.375, 1}, 0, 2212}}};
   float vertices[] = {1.5, 0.25, -2};
   for (int event = 0; event < 3; event++) {
      *tracks = events[event];
      *vz = vertices[event];
      writer->Fill();
      if (event == 1) writer->CommitCluster();
   }
}

void WriteEncodings()
{
   auto model = RNTupleModel::Create();
   auto tracks = model->MakeField<std::vector<Track>>("TrackAux:");
   auto flags = model->MakeField<RVec<bool>>("flag");
   auto number = model->MakeField<std::uint64_t>("event");
   auto vz = model->MakeField<std::optional<float>>("vz");
   auto small = model->MakeField<std::int8_t>("small");
   auto pair = model->MakeField<std::array<std::int32_t, 2>>("pair");
   model->MakeField<std::string>("label");
   model->MakeField<std::vector<std::vector<float>>>("hits");
   auto addFloats = [&](const char *name, auto configure) {
      auto field = std::make_unique<RField<std::vector<float>>>(name);
      configure(*field, *dynamic_cast<RField<float> *>(field->GetMutableSubfields()[0]));
      model->AddField(std::move(field));
   };
   addFloats("truncated", [](auto &, auto &item) { item.SetTruncated(17); });
   addFloats("quantized", [](auto &, auto &item) { item.SetQuantized(-8, 7.875, 7); });
   addFloats("half", [](auto &, auto &item) { item.SetHalfPrecision(); });
   addFloats("alternating", [](auto &list, auto &item) {
      list.SetColumnRepresentatives({{Column::kSplitIndex32}, {Column::kIndex64}});
      item.SetColumnRepresentatives({{Column::kSplitReal32}, {Column::kReal16}});
   });
   model->AddProjectedField(std::make_unique<RField<RNTupleCardinality<std::uint32_t>>>("nTrack"),
                            [](const std::string &) { return "TrackAux:"; });
   model->AddProjectedField(std::make_unique<RField<RVec<float>>>("projected"),
                            [](const std::string &name) { return name == "projected" ? "half" : "half._0"; });
   RNTupleWriteOptions options;
   options.SetMaxUnzippedPageSize(10000);
   auto writer = RNTupleWriter::Recreate(std::move(model), "Events", "encodings.root", options);
   auto updater = writer->CreateModelUpdater();
   std::shared_ptr<float> late;
   std::shared_ptr<std::vector<int>> lateList;
   for (int event = 0; event < 4000; event++) {
      if (event == 2000) {
         updater->BeginUpdate();
         late = updater->MakeField<float>("late");
         lateList = updater->MakeField<std::vector<int>>("lateList");
         updater->CommitUpdate();
      }
      tracks->clear();
      flags->clear();
      for (int track = 0; track < Tracks(event); track++) {
         tracks->push_back({{float(Value(event, track, 0)), float(Value(event, track, 1))}, Value(event, track, 2),
                            std::int16_t(Pdg(track))});
         flags->push_back((event + track) % 3 == 0);
      }
      for (auto name : {"truncated", "quantized", "half", "alternating"}) {
         auto values = writer->GetModel().GetDefaultEntry().GetPtr<std::vector<float>>(name);
         values->clear();
         for (int track = 0; track < Tracks(event); track++) values->push_back(Value(event, track, 3));
      }
      *number = event;
      *small = -(event % 100);
      *pair = {-event, -event};
      *vz = event % 3 ? std::optional<float>(Value(event, 0, 4)) : std::nullopt;
      if (late) {
         *late = event;
         lateList->assign(1, event);
      }
      writer->Fill();
      if (event % 1500 == 1499) {
         writer->CommitCluster(/* and its group */ event == 1499);
         auto &list = const_cast<RFieldBase &>(writer->GetModel().GetConstField("alternating"));
         for (auto field : {&list, list.GetMutableSubfields()[0]})
            Internal::RFieldRepresentationModifier::SetPrimaryColumnRepresentation(*field, event == 1499);
      }
   }
   writer.reset();
   updater.release();
}

void WritePackedFloats()
{
   TFile file("packed.root", "recreate", "");
   TTree objects("objects", ""), members("members", ""), leaves("leaves", "");
   auto particles = new TClonesArray("Particle");
   auto arrays = new Arrays{0, new Double32_t[5], new Float16_t[5], {}, {}, {}, {}};
   Double32_t pz[5], a[5];
   Float16_t b[5];
   int pdg[5];
   objects.Branch("P", &particles);
   members.Branch("event", &arrays);
   leaves.Branch("n", &arrays->n);
   leaves.Branch("px", arrays->px, "px[n]/d[-8,8,12]");
   leaves.Branch("py", arrays->py, "py[n]/f[0,0,8]");
   leaves.Branch("pz", pz, "pz[n]/d");
   leaves.Branch("a", a, "a[n]/d[0,0,10]");
   leaves.Branch("b", b, "b[n]/f[-8,8,16]");
   leaves.Branch("pdg", pdg, "pdg[n]/I");
   for (int event = 0; event < 20; event++) {
      int n = arrays->n = Tracks(event);
      particles->Clear();
      for (int track = 0; track < n; track++) {
         auto particle = static_cast<Particle *>(particles->ConstructedAt(track));
         particle->px = arrays->px[track] = Value(event, track, 0);
         particle->py = arrays->py[track] = Value(event, track, 1);
         particle->pz = pz[track] = Value(event, track, 2);
         particle->a = particle->b = a[track] = b[track] = Value(event, track, 3);
         particle->pdg = pdg[track] = Pdg(track);
      }
      arrays->pz.assign(pz, pz + n);
      arrays->a.assign(b, b + n);
      arrays->b.assign(b, b + n);
      arrays->pdg.assign(pdg, pdg + n);
      for (auto tree : {&objects, &members, &leaves}) tree->Fill();
   }
   file.Write();
}

void fixtures()
{
   WriteSample();
   WriteEncodings();
   WritePackedFloats();
}
