/* Draws one triangle with Vulkan 1.3 on a single pixel and prints its red, using nothing of
 * rastercheck's. The triangle is in the vertex shader. usage: vulkan VERTEX.spv FRAGMENT.spv */
#include <stdio.h>
#include <stdlib.h>
#include <vulkan/vulkan.h>

#define REQUIRE(call) \
  if ((call) != VK_SUCCESS) exit(1)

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
              .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
      .pViewportState =
          &(VkPipelineViewportStateCreateInfo){
              VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, NULL, 0, 1,
              &(VkViewport){0, 0, 1, 1, 0, 1}, 1, &(VkRect2D){{0, 0}, {1, 1}}},
      .pRasterizationState =
          &(VkPipelineRasterizationStateCreateInfo){
              VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1},
      .pMultisampleState =
          &(VkPipelineMultisampleStateCreateInfo){
              VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, .rasterizationSamples = 1},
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

static void draw(VkPipeline pipeline, VkImage image) {
  const VkImageSubresourceRange whole = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
  VkRenderingAttachmentInfo target = {VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                      .imageLayout = VK_IMAGE_LAYOUT_GENERAL,
                                      .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
  REQUIRE(
      vkCreateImageView(device,
                        &(VkImageViewCreateInfo){VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                                 .image = image, .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                                 .format = format, .subresourceRange = whole},
                        NULL, &target.imageView));
  VkCommandBufferAllocateInfo wanted = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                        .commandBufferCount = 1};
  REQUIRE(vkCreateCommandPool(
      device, &(VkCommandPoolCreateInfo){VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO}, NULL,
      &wanted.commandPool));
  VkCommandBuffer commands = NULL;
  REQUIRE(vkAllocateCommandBuffers(device, &wanted, &commands));
  REQUIRE(vkBeginCommandBuffer(
      commands, &(VkCommandBufferBeginInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO}));
  vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                       VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL, 0, NULL, 1,
                       &(VkImageMemoryBarrier){VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                               .newLayout = VK_IMAGE_LAYOUT_GENERAL, .image = image,
                                               .subresourceRange = whole});
  vkCmdBeginRendering(
      commands,
      &(VkRenderingInfo){VK_STRUCTURE_TYPE_RENDERING_INFO, .renderArea = {{0, 0}, {1, 1}},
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
  const VkDeviceCreateInfo info = {
      VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
      &(VkPhysicalDeviceDynamicRenderingFeatures){
          VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES, NULL, VK_TRUE},
      .queueCreateInfoCount = 1,
      .pQueueCreateInfos =
          &(VkDeviceQueueCreateInfo){VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1,
                                     .pQueuePriorities = &(float){1}}};
  REQUIRE(vkCreateDevice(physical, &info, NULL, &device));

  /* A software device has one type of memory, which the host sees. */
  VkImage image = NULL;
  REQUIRE(vkCreateImage(device,
                        &(VkImageCreateInfo){VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                             NULL,
                                             0,
                                             VK_IMAGE_TYPE_2D,
                                             format,
                                             {1, 1, 1},
                                             1,
                                             1,
                                             1,
                                             VK_IMAGE_TILING_LINEAR,
                                             VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT},
                        NULL, &image));
  VkMemoryRequirements needs;
  vkGetImageMemoryRequirements(device, image, &needs);
  VkDeviceMemory memory = NULL;
  REQUIRE(vkAllocateMemory(
      device, &(VkMemoryAllocateInfo){VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, NULL, needs.size},
      NULL, &memory));
  REQUIRE(vkBindImageMemory(device, image, memory, 0));
  draw(make_pipeline(argv + 1), image);
  void* pixel = NULL;
  REQUIRE(vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, &pixel));
  printf("%d\n", *(unsigned char*)pixel);
  return 0;
}
