// Loads a world as Gazebo does, with libsdformat, and prints its faults or else what it found.
#include <iostream>
#include <sdf/sdf.hh>

int main(int argc, char** argv) {
  if (argc != 2) {
    return 2;
  }
  sdf::ParserConfig strict;
  strict.SetWarningsPolicy(sdf::EnforcementPolicy::ERR);
  strict.SetUnrecognizedElementsPolicy(sdf::EnforcementPolicy::ERR);
  sdf::Root root;
  const sdf::Errors errors = root.Load(argv[1], strict);
  for (const sdf::Error& error : errors) {
    std::cerr << error << '\n';
  }
  if (!errors.empty() || root.WorldCount() != 1 || !sdf::checkCanonicalLinkNames(&root) ||
      !sdf::checkJointParentChildLinkNames(&root) || !sdf::checkFrameAttachedToGraph(&root) ||
      !sdf::checkPoseRelativeToGraph(&root) || !sdf::recursiveSiblingUniqueNames(root.Element())) {
    return 1;
  }

  const sdf::World* world = root.WorldByIndex(0);
  for (uint64_t m = 0; m < world->ModelCount(); ++m) {
    const sdf::Model* model = world->ModelByIndex(m);
    std::cout << model->Name() << ": " << model->LinkCount() << " links, " << model->LinkByIndex(0)->CollisionCount()
              << " solids, at " << model->RawPose().Pos() << '\n';
  }
}
