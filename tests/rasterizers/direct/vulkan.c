/* Draws one triangle with Vulkan 1.3 on a single pixel and prints its red, using nothing of
 * rastercheck's. The triangle is in the vertex shader. usage: vulkan VERTEX.spv FRAGMENT.spv
 * With -DSTRIP the corners are those of two Bresenham lines. With -DSAMPLES=4 the pixel is the
 * first of two rows, and a scissor holds only the second. */
#include <stdio.h>
#include <stdlib.h>
#include <vulkan/vulkan.h>

#define REQUIRE(call) \
  if ((call) != VK_SUCCESS) exit(1)

#ifndef STRIP
#define STRIP 0
#endif
#ifndef SAMPLES
#define SAMPLES 1
#endif
enum { rows = SAMPLES > 1 ? 2 : 1 };

static VkDevice device;
static const VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;

static VkPipelineShaderStageCreateInfo load(const char* name, VkShaderStageFlagBits stage) {
  static uint32_t code[4096];
  FILE* file = fopen(name, "rb");
  if (!file) exit(1);
  const VkShaderModuleCreateInfo info = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                         .codeSize = fread(code, 1, sizeof code, file),
                                         .pCode = code};
  fclose(file);
  VkPipelineShaderStageCreateInfo loaded = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                            .stage = stage, .pName = "main"};
  REQUIRE(vkCreateShaderModule(device, &info, NULL, &loaded.module));
  return loaded;
}

static VkPipeline make_pipeline(char** files) {
  const VkPipelineShaderStageCreateInfo stages[] = {load(files[0], VK_SHADER_STAGE_VERTEX_BIT),
                                                    load(files[1], VK_SHADER_STAGE_FRAGMENT_BIT)};
  /* Lines must arrive uncut. */
  const VkViewport viewport =
      STRIP ? (VkViewport){-8, -8, 16, 16, 0, 1} : (VkViewport){0, 0, 1, rows, 0, 1};
  const VkPipelineRasterizationLineStateCreateInfoEXT lines = {
      VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO_EXT,
      .lineRasterizationMode = VK_LINE_RASTERIZATION_MODE_BRESENHAM_EXT};
  VkGraphicsPipelineCreateInfo info = {
      VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
      &(VkPipelineRenderingCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                                       .colorAttachmentCount = 1,
                                       .pColorAttachmentFormats = &format},
      .stageCount = 2,
      .pStages = stages,
      .pVertexInputState =
          &(VkPipelineVertexInputStateCreateInfo){
              VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO},
      .pInputAssemblyState =
          &(VkPipelineInputAssemblyStateCreateInfo){
              VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
              .topology =
                  STRIP ? VK_PRIMITIVE_TOPOLOGY_LINE_STRIP : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
      .pViewportState =
          &(VkPipelineViewportStateCreateInfo){
              VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, NULL, 0, 1, &viewport, 1,
              &(VkRect2D){{0, rows - 1}, {1, 1}}},
      .pRasterizationState =
          &(VkPipelineRasterizationStateCreateInfo){
              VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, STRIP ? &lines : NULL,
              .lineWidth = 1},
      .pMultisampleState =
          &(VkPipelineMultisampleStateCreateInfo){
              VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
              .rasterizationSamples = SAMPLES},
      .pColorBlendState = &(VkPipelineColorBlendStateCreateInfo){
          VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, .attachmentCount = 1,
          .pAttachments = &(VkPipelineColorBlendAttachmentState){.colorWriteMask = 15}}};
  REQUIRE(vkCreatePipelineLayout(
      device, &(VkPipelineLayoutCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO}, NULL,
      &info.layout));
  VkPipeline pipeline = NULL;
  REQUIRE(vkCreateGraphicsPipelines(device, NULL, 1, &info, NULL, &pipeline));
  return pipeline;
}

typedef struct Image {
  VkImage image;
  VkDeviceMemory memory;
  VkImageView view;
} Image;

static const VkImageSubresourceRange whole = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};

/* A software device has one type of memory, which the host sees. */
static Image make_image(int samples) {
  Image made = {0};
  const VkImageCreateInfo info = {
      VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
      .imageType = VK_IMAGE_TYPE_2D,
      .format = format,
      .extent = {1, rows, 1},
      .mipLevels = 1,
      .arrayLayers = 1,
      .samples = samples,
      .tiling = samples > 1 ? VK_IMAGE_TILING_OPTIMAL : VK_IMAGE_TILING_LINEAR,
      .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
  REQUIRE(vkCreateImage(device, &info, NULL, &made.image));
  VkMemoryRequirements needs;
  vkGetImageMemoryRequirements(device, made.image, &needs);
  REQUIRE(vkAllocateMemory(
      device, &(VkMemoryAllocateInfo){VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, NULL, needs.size},
      NULL, &made.memory));
  REQUIRE(vkBindImageMemory(device, made.image, made.memory, 0));
  const VkImageViewCreateInfo view = {VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, .image = made.image,
                                      .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = format,
                                      .subresourceRange = whole};
  REQUIRE(vkCreateImageView(device, &view, NULL, &made.view));
  return made;
}

static void draw(VkPipeline pipeline, Image result) {
  const Image images[] = {result, make_image(SAMPLES)};
  const VkRenderingAttachmentInfo target = {
      VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
      .imageView = images[SAMPLES > 1].view,
      .imageLayout = VK_IMAGE_LAYOUT_GENERAL,
      .resolveMode = SAMPLES > 1 ? VK_RESOLVE_MODE_AVERAGE_BIT : VK_RESOLVE_MODE_NONE,
      .resolveImageView = SAMPLES > 1 ? result.view : NULL,
      .resolveImageLayout = VK_IMAGE_LAYOUT_GENERAL,
      .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
  VkCommandBufferAllocateInfo wanted = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                        .commandBufferCount = 1};
  REQUIRE(vkCreateCommandPool(
      device, &(VkCommandPoolCreateInfo){VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO}, NULL,
      &wanted.commandPool));
  VkCommandBuffer commands = NULL;
  REQUIRE(vkAllocateCommandBuffers(device, &wanted, &commands));
  REQUIRE(vkBeginCommandBuffer(
      commands, &(VkCommandBufferBeginInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO}));
  for (int i = 0; i < 2; ++i) {
    vkCmdPipelineBarrier(
        commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0,
        NULL, 0, NULL, 1,
        &(VkImageMemoryBarrier){VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                .newLayout = VK_IMAGE_LAYOUT_GENERAL, .image = images[i].image,
                                .subresourceRange = whole});
  }
  vkCmdBeginRendering(
      commands,
      &(VkRenderingInfo){VK_STRUCTURE_TYPE_RENDERING_INFO, .renderArea = {{0, 0}, {1, rows}},
                         .layerCount = 1, .colorAttachmentCount = 1, .pColorAttachments = &target});
  vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
  vkCmdDraw(commands, 3, 1, 0, 0);
  vkCmdEndRendering(commands);
  REQUIRE(vkEndCommandBuffer(commands));
  VkQueue queue = NULL;
  vkGetDeviceQueue(device, 0, 0, &queue);
  REQUIRE(vkQueueSubmit(queue, 1,
                        &(VkSubmitInfo){VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1,
                                        .pCommandBuffers = &commands},
                        NULL));
  REQUIRE(vkQueueWaitIdle(queue));
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  VkInstance instance = NULL;
  REQUIRE(vkCreateInstance(
      &(VkInstanceCreateInfo){
          VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
          .pApplicationInfo = &(VkApplicationInfo){VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                                   .apiVersion = VK_API_VERSION_1_3}},
      NULL, &instance));
  VkPhysicalDevice physical = NULL;
  REQUIRE(vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &physical));
  VkPhysicalDeviceLineRasterizationFeaturesEXT lines = {
      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LINE_RASTERIZATION_FEATURES_EXT, .bresenhamLines = VK_TRUE};
  const VkDeviceCreateInfo info = {
      VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
      &(VkPhysicalDeviceDynamicRenderingFeatures){
          VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES, &lines, VK_TRUE},
      .enabledExtensionCount = 1,
      .ppEnabledExtensionNames = &(const char*){VK_EXT_LINE_RASTERIZATION_EXTENSION_NAME},
      .queueCreateInfoCount = 1,
      .pQueueCreateInfos =
          &(VkDeviceQueueCreateInfo){VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1,
                                     .pQueuePriorities = &(float){1}}};
  REQUIRE(vkCreateDevice(physical, &info, NULL, &device));

  const Image result = make_image(1);
  draw(make_pipeline(argv + 1), result);
  void* pixel = NULL;
  REQUIRE(vkMapMemory(device, result.memory, 0, VK_WHOLE_SIZE, 0, &pixel));
  printf("%d\n", *(unsigned char*)pixel);
  return 0;
}
